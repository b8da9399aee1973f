export const MAX_HOOKS = 1024;
const MAX_NESTING = 1000;
const MAX_LENGTH = 1000;

export type Expansion = string[] | 'too-many' | { problem: string };

/** `(node|user)_insert` → `node_insert`, `user_insert`. A name with no `|` is plain text, brackets and all. */
export function expandName(name: string): Expansion {
  if (name.includes('\uFFFD')) return { problem: 'has a broken character, so its file may not be saved as UTF-8' };
  if (!name.includes('|')) return name === '' ? { problem: 'is empty' } : [name];
  // For each open bracket: its finished alternatives, and the spellings of the one being read.
  const outer: { done: string[]; current: string[] }[] = [];
  let done: string[] = [];
  let current = [''];
  for (const [token] of name.matchAll(/[()|]|[^()|]+/g)) {
    if (token === '(') {
      if (outer.push({ done, current }) > MAX_NESTING) return { problem: 'is nested too deep' };
      [done, current] = [[], ['']];
    } else if (token === '|') {
      [done, current] = [[...done, ...current], ['']];
    } else if (token === ')') {
      const choices = [...done, ...current];
      const parent = outer.pop();
      if (!parent) return { problem: 'closes a bracket that is not open' };
      if (choices.length === 1 && choices[0] === '') return { problem: 'has empty brackets' };
      if (parent.current.length * choices.length > MAX_HOOKS) return 'too-many';
      done = parent.done;
      current = parent.current.flatMap((head) => choices.map((choice) => head + choice));
    } else {
      current = current.map((head) => head + token);
    }
    if (done.length + current.length > MAX_HOOKS) return 'too-many';
    if (current.some(({ length }) => length > MAX_LENGTH))
      return { problem: 'has an alternative of over 1,000 characters' };
  }
  if (outer.length > 0) return { problem: 'leaves a bracket open' };
  const names = [...new Set([...done, ...current])];
  return names.includes('') ? { problem: 'has an empty alternative' } : names;
}
