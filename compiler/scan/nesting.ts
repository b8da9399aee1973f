// The parser recurses on the native stack, and takes the process down when that runs out. This looks at the text first.

export const MAX_NESTING = 1000;

/** No input this short was seen to use up the stack. */
const SAFE_LENGTH = 2000;

const TOKEN = new RegExp(
  [
    String.raw`\/\/.*|\/\*[^]*?(?:\*\/|$)`,
    String.raw`"[^"\\\n]*(?:\\[^][^"\\\n]*){0,9999}"|'[^'\\\n]*(?:\\[^][^'\\\n]*){0,9999}'`,
    String.raw`[\w$\u0080-\uffff]+|=>|\S`,
  ].join('|'),
  'g',
);
const REGULAR_EXPRESSION = /(?:[^\\/[\n]|\\.|\[(?:[^\\\]\n]|\\.){0,999}\]){1,9999}\//y;
const TEMPLATE_STOP = /\\[^]|`|\$\{/g;
const BEFORE_REGULAR_EXPRESSION = /^(?:[(,=:[!&|?;{+*%~^-]|=>|return|typeof|case|)$/;
const STARTS_STATEMENT = new Set(['const', 'export', 'import', 'let', 'return']);
const CONTINUES = new Set(['else', 'as', 'in', 'instanceof', 'satisfies', 'extends', 'catch', 'finally', 'while']);

export type Nesting = { tooDeepAt: number } | 'safe' | 'risky';

/** A backstop for text that misleads the tokenizer, such as a stray backtick in JSX. */
function hasManyOpenBrackets(text: string): boolean {
  let depth = 0;
  for (let at = 0; at < text.length && depth <= MAX_NESTING; at++) {
    const code = text.charCodeAt(at);
    if (code === 40 || code === 91 || code === 123) depth++;
    else if ((code === 41 || code === 93 || code === 125) && depth > 0) depth--;
  }
  return depth > MAX_NESTING;
}

/**
 * Finds brackets that are nested too deep. Code also nests without brackets (`a => a => …`, `A<A<…`), so a file with a
 * long run of tokens that no `;` or `,` breaks is `risky`: it may be harmless, but is not parsed in this process.
 */
export function measureNesting(text: string): Nesting {
  if (text.length <= MAX_NESTING) return 'safe';
  // `run` counts the tokens since the last break, with the runs of the enclosing brackets. `floor` is where a break
  // sets it back to; an open `<` raises it, since type arguments nest across commas.
  const open: { run: number; floor: number; angles: number; isTemplate: boolean }[] = [];
  let [run, floor, angles, longest] = [0, 0, 0, 0];
  let previous = '';

  const push = (isTemplate: boolean): void => {
    open.push({ run, floor, angles, isTemplate });
    [floor, angles] = [run, 0];
  };
  const skipTemplate = (): void => {
    let stop;
    TEMPLATE_STOP.lastIndex = TOKEN.lastIndex;
    do stop = TEMPLATE_STOP.exec(text)?.[0];
    while (stop?.[0] === '\\');
    TOKEN.lastIndex = stop ? TEMPLATE_STOP.lastIndex : text.length;
    if (stop === '${') push(true);
  };

  TOKEN.lastIndex = 0;
  for (let match; (match = TOKEN.exec(text));) {
    const token = match[0];
    if (token[0] === '/' && token.length > 1) continue;
    const follows = previous === ';' || (previous === '}' && /^[\w@]/.test(token));
    if ((follows && !CONTINUES.has(token)) || STARTS_STATEMENT.has(token)) [run, angles] = [floor, 0];
    longest = Math.max(longest, ++run);

    if (token === '(' || token === '[' || token === '{') push(false);
    else if (token === '`') skipTemplate();
    else if (token === '<') angles++;
    else if (token === '>') angles = Math.max(0, angles - 1);
    else if (token === ',') run = floor + angles;
    else if (token === ')' || token === ']' || token === '}') {
      const closed = open.pop();
      if (closed) ({ run, floor, angles } = closed);
      if (closed?.isTemplate) skipTemplate();
    } else if (token === '/' && BEFORE_REGULAR_EXPRESSION.test(previous)) {
      REGULAR_EXPRESSION.lastIndex = TOKEN.lastIndex;
      if (REGULAR_EXPRESSION.test(text)) TOKEN.lastIndex = REGULAR_EXPRESSION.lastIndex;
    }
    if (open.length > MAX_NESTING) return { tooDeepAt: match.index };
    previous = token;
  }
  return text.length > SAFE_LENGTH && (longest > MAX_NESTING || hasManyOpenBrackets(text)) ? 'risky' : 'safe';
}
