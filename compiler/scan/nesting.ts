// The parser recurses on the native stack, and takes the process down when that runs out. This looks at the text first.
import { createTokenizer, isComment, NAME_CHARACTER } from './tokens.js';

const MAX_NESTING = 1000;

/** No input this short was seen to use up the stack. */
const SAFE_LENGTH = 2000;

const STARTS_STATEMENT = new Set(['const', 'export', 'let']);
const CONTINUES = new Set(['else', 'as', 'in', 'instanceof', 'satisfies', 'extends', 'catch', 'finally', 'while']);
const tokenize = createTokenizer(String.raw`${NAME_CHARACTER}+|=>|\S`);

export type Nesting = { tooDeepAt: number } | 'safe' | 'risky';

function startsStatement(token: string, previous: string): boolean {
  if (previous === ';' || (previous === '}' && /^[\w@]/.test(token))) return !CONTINUES.has(token);
  // For code without semicolons. In `<const T>`, `as const`, `a.export` and `await import` the word starts nothing.
  if (token === 'import') return /^['"]/.test(previous);
  return STARTS_STATEMENT.has(token) && /^[\w$'"`)\]]/.test(previous) && previous !== 'as';
}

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
  const open: { run: number; floor: number; angles: number }[] = [];
  let [run, floor, angles, elses, longest] = [0, 0, 0, 0, 0];
  let previous = '';
  let tooDeepAt: number | undefined;

  const isUnderstood = tokenize(text, (token, start) => {
    if (isComment(token)) return false;
    if (startsStatement(token, previous)) [run, angles] = [floor, 0];
    // A chain of `else if` nests across all breaks.
    if (token === 'else') elses++;
    longest = Math.max(longest, ++run, elses);

    if (token === '(' || token === '[' || token === '{') {
      if (open.push({ run, floor, angles }) > MAX_NESTING) tooDeepAt = start;
      [floor, angles] = [run, 0];
    } else if (token === ')' || token === ']' || token === '}') {
      const closed = open.pop();
      if (closed) ({ run, floor, angles } = closed);
    } else if (token === '<') angles++;
    else if (token === '>') angles = Math.max(0, angles - 1);
    else if (token === ',') run = floor + angles;
    previous = token;
    return tooDeepAt !== undefined;
  });

  if (tooDeepAt !== undefined) return { tooDeepAt };
  if (text.length <= SAFE_LENGTH) return 'safe';
  return !isUnderstood || longest > MAX_NESTING || hasManyOpenBrackets(text) ? 'risky' : 'safe';
}
