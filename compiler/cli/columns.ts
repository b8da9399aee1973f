import { stripVTControlCharacters } from 'node:util';

/** One very long cell must not push every other row apart. */
const MAX_WIDTH = 60;

/** Lines up rows of cells, coloured or not. A column that is empty throughout takes no room. */
export function alignColumns(rows: string[][], indent = ''): string[] {
  const widthOf = (cell: string): number => stripVTControlCharacters(cell).length;
  const widths: number[] = [];
  for (const row of rows)
    row.forEach((cell, at) => (widths[at] = Math.max(widths[at] ?? 0, Math.min(widthOf(cell), MAX_WIDTH))));
  return rows.map((row) => {
    const cells = row.flatMap((cell, at) =>
      widths[at] ? cell + ' '.repeat(Math.max(0, widths[at] - widthOf(cell))) : [],
    );
    return indent + cells.join('  ').trimEnd();
  });
}
