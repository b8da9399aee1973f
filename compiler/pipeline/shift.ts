import type { CacheEntry } from '../stages/scan/read.js';

/** Old line → new line. */
export type LineShift = Map<number, number>;

/**
 * Compares two readings of a file. If they say the same things in the same order, as after an edit inside a function
 * body, the result is how the lines moved. Otherwise it is undefined.
 */
export function findShift(before: CacheEntry, after: CacheEntry): LineShift | undefined {
  const lines: LineShift = new Map();
  const offsets: [before: number, after: number][] = [];
  const isSame = (a: unknown, b: unknown, key: string): boolean => {
    if (typeof a === 'number' && typeof b === 'number') {
      if (key === 'start' || key === 'end') return offsets.push([a, b]) > 0;
      if (key === 'line') return (lines.get(a) ?? lines.set(a, b).get(a)) === b;
    }
    if (typeof a !== 'object' || typeof b !== 'object' || !a || !b) return a === b;
    const [left, right] = [a, b] as [Record<string, unknown>, Record<string, unknown>];
    return Object.keys({ ...left, ...right }).every((inner) => isSame(left[inner], right[inner], inner));
  };
  if (
    !isSame(
      [before.facts, before.imports, before.dynamicImports, before.names, before.loading],
      [after.facts, after.imports, after.dynamicImports, after.names, after.loading],
      '',
    )
  )
    return undefined;
  // Facts of different sorts stand in different lists, so only their offsets tell whether they changed places.
  offsets.sort((a, b) => a[0] - b[0] || a[1] - b[1]);
  return offsets.every(([, offset], at) => at === 0 || offsets[at - 1]![1] <= offset) ? lines : undefined;
}
