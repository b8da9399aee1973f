// Most files have nothing to do with hooks, and parsing is most of a build. These tests look at text alone. They may
// let through a file that holds nothing, which costs time, but must never rule out one that holds something.

const NAME = String.raw`[\w$\u0080-\uffff]`;
const SIGNS = new RegExp(
  [
    // A marker, or a barrel that passes markers on.
    String.raw`hookc|\b(?:implement|defineHook)\b\s*[(<]`,
    // A barrel: what it exports may be declared outside every module.
    String.raw`\bexport\s*(?:\*|\{[^}]*\}\s*from\b)`,
    // A class that may inherit hook methods.
    String.raw`\bclass\b[^;]{0,500}?\bextends\b`,
    // A function with a misspelt prefix, or another module's. Names in capitals are constants.
    String.raw`\b(?:function[\s*]+|export\s+(?:const|let|var)\s+|as\s+)_*[a-z\u0080-\uffff]${NAME}*_`,
    // An escape can spell any name.
    String.raw`\\u[\da-fA-F{]+\}?${NAME}*\s*[(=]`,
  ].join('|'),
);
const AT_SIGN = /(?<![\w'"`])@(?=[\w$(\u0080-\uffff])/g;
const IMPORT = /\b(?:from|import)\s*(['"])([^\n]+?)\1/g;
const IMPORT_CLAUSE = /\bimport\b([^'"]*)\bfrom\b/g;
const TOP_EXPORT = String.raw`\bexport\s+(?:default\s+|(?:const|let|var)\b[^\n]*?=\s*)`;
const FIRST_NAME = String.raw`[\s(]*(${NAME}+)`;
const EXPORTED_VALUE = new RegExp(TOP_EXPORT + FIRST_NAME, 'g');
const ANY_VALUE = new RegExp(String.raw`(?:[^=!<>]=|\bexport\s+default\s|\bexport\s*\{|,)${FIRST_NAME}`, 'g');

/** How many `@`s may start a decorator. Those in a line of a comment are tags. */
export function countDecorators(text: string): number {
  let count = 0;
  for (const { index } of text.matchAll(AT_SIGN)) {
    const lead = text.slice(Math.max(0, index - 200), index);
    const lineStart = Math.max(lead.lastIndexOf('\n'), lead.lastIndexOf('\r'));
    const isTag =
      (lineStart >= 0 || index <= 200) && /^\s*(?:\/\/|\/?\*(?!\/)(?!.*\*\/))/.test(lead.slice(lineStart + 1));
    if (!isTag) count++;
  }
  return count;
}

/** An export that is made of something imported may be a marker's work, under whatever name a barrel gave it. */
function exportsSomethingImported(text: string): boolean {
  const candidates = /\bexport\s*\{|\bexport\s+default\s+[\w$]+\s*(?:;|$)/m.test(text) ? ANY_VALUE : EXPORTED_VALUE;
  let imported: Set<string> | undefined;
  for (const [, name] of text.matchAll(candidates)) {
    imported ??= new Set([...text.matchAll(IMPORT_CLAUSE)].flatMap(([, clause]) => clause!.split(/[\s,{}]+/)));
    if (imported.has(name!)) return true;
  }
  return false;
}

/** Whether a file of the module with these prefixes must be parsed. */
export function mayHoldHooks(text: string, prefixes: readonly string[]): boolean {
  return (
    prefixes.some((prefix) => text.includes(prefix)) ||
    SIGNS.test(text) ||
    countDecorators(text) > 0 ||
    exportsSomethingImported(text)
  );
}

/** Every specifier that the file imports statically, and perhaps some from its comments. */
export function sketchImports(text: string): string[] {
  return [...new Set(Array.from(text.matchAll(IMPORT), (match) => match[2]!))];
}

/** Whether a bundler plugin must look for markers to erase. */
export function mayHoldMarkers(text: string): boolean {
  return /\bimplement\b/.test(text) || countDecorators(text) > 0;
}
