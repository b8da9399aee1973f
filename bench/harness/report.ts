import type { Summary } from './statistics.js';

/** The limit that a ratio should keep to: one of the two, or neither. */
export interface Target {
  atMost?: number;
  below?: number;
}

interface Ratio extends Target {
  ratio: number;
}

export type NamedSummary = [name: string, summary: Summary];

const verdicts = { met: 0, missed: 0 };

export function printHeading(title: string, ...notes: string[]): void {
  console.log(`\n${title}`);
  for (const note of notes) console.log(`  ${note}`);
}

/** Prints rows of text in columns, the first to the left and the others, mostly numbers, to the right. */
export function printTable(rows: string[][]): void {
  const widths = rows[0]!.map((_, column) => Math.max(...rows.map((row) => row[column]!.length)));
  console.log();
  for (const row of rows) {
    const cells = row.map((cell, column) => (column === 0 ? cell.padEnd(widths[0]!) : cell.padStart(widths[column]!)));
    console.log(`  ${cells.join('   ')}`.trimEnd());
  }
}

/** Prints named summaries, whose figures are in milliseconds. */
export function printTimes(title: string, entries: NamedSummary[]): void {
  printTable([
    [title, 'lower quartile', 'median', 'upper quartile', 'spread'],
    ...entries.map(([name, summary]) => [
      name,
      ...[summary.figure, summary.median, summary.upper].map(formatTime),
      formatSpread(summary),
    ]),
  ]);
}

/** How far the upper quartile lies above the lower. */
export function formatSpread({ figure, upper, isUnsteady }: Summary): string {
  return `${isUnsteady ? 'not steady, ' : ''}${((upper / figure - 1) * 100).toFixed(0)}%`;
}

/** Prints each ratio, with its verdict if it has a target. */
export function printRatios(ratios: (Ratio & { measure: string })[]): void {
  if (ratios.length === 0) return;
  printTable([['measure', 'ratio', 'target', ''], ...ratios.map((entry) => [entry.measure, ...ratioCells(entry)])]);
}

export function ratioCells({ ratio, atMost, below }: Ratio): string[] {
  const text = `${ratio.toFixed(ratio < 10 ? 3 : 1)}×`;
  if (atMost !== undefined) return [text, `≤ ${atMost}×`, verdict(ratio <= atMost)];
  if (below !== undefined) return [text, `< ${below}×`, verdict(ratio < below)];
  return [text, 'none', ''];
}

/** The word for an outcome, which also counts towards the total. */
export function verdict(isMet: boolean): string {
  verdicts[isMet ? 'met' : 'missed']++;
  return isMet ? 'met' : 'MISSED';
}

export function printTotal(): void {
  console.log(`\nTargets: ${verdicts.met} met, ${verdicts.missed} missed.`);
}

/** Reports something that could not be measured. The run goes on, and fails at its end. */
export function printFailure(subject: string, error: unknown): void {
  console.error(`\n  FAILED ${subject}: ${error instanceof Error ? error.message : String(error)}`);
  process.exitCode = 1;
}

export function formatTime(milliseconds: number): string {
  const units = { s: 1e3, ms: 1, µs: 1e-3 };
  const [unit, size] = Object.entries(units).find(([, least]) => milliseconds >= least) ?? ['ns', 1e-6];
  const value = milliseconds / size;
  return `${value.toFixed(value < 100 ? 2 : 0)} ${unit}`;
}
