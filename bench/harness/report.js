const verdicts = { met: 0, missed: 0 };

export function printHeading(title, ...notes) {
  console.log(`\n${title}`);
  for (const note of notes) console.log(`  ${note}`);
}

/** Prints rows of text in columns, the first to the left and the others, mostly numbers, to the right. */
export function printTable(rows) {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  console.log();
  for (const row of rows) {
    const cells = row.map((cell, column) => (column === 0 ? cell.padEnd(widths[0]) : cell.padStart(widths[column])));
    console.log(`  ${cells.join('   ')}`.trimEnd());
  }
}

/** Prints `[name, summary]` pairs, whose figures are in milliseconds. */
export function printTimes(title, entries) {
  printTable([
    [title, 'lower quartile', 'median', 'upper quartile'],
    ...entries.map(([name, { figure, median, upper }]) => [name, ...[figure, median, upper].map(formatTime)]),
  ]);
}

/** Prints `{ measure, ratio, atMost }` or `{ measure, ratio, below }` with its verdict; with neither, the ratio alone. */
export function printRatios(ratios) {
  if (ratios.length === 0) return;
  printTable([['measure', 'ratio', 'target', ''], ...ratios.map((entry) => [entry.measure, ...ratioCells(entry)])]);
}

export function ratioCells({ ratio, atMost, below }) {
  const text = `${ratio.toFixed(ratio < 10 ? 3 : 1)}×`;
  if (atMost !== undefined) return [text, `≤ ${atMost}×`, verdict(ratio <= atMost)];
  if (below !== undefined) return [text, `< ${below}×`, verdict(ratio < below)];
  return [text, 'none', ''];
}

/** The word for an outcome, which also counts towards the total. */
export function verdict(isMet) {
  verdicts[isMet ? 'met' : 'missed']++;
  return isMet ? 'met' : 'MISSED';
}

export function printTotal() {
  console.log(`\nTargets: ${verdicts.met} met, ${verdicts.missed} missed.`);
}

/** Reports something that could not be measured. The run goes on, and fails at its end. */
export function printFailure(subject, error) {
  console.error(`\n  FAILED ${subject}: ${error.message}`);
  process.exitCode = 1;
}

export function formatTime(milliseconds) {
  const units = { s: 1e3, ms: 1, µs: 1e-3 };
  const [unit, size] = Object.entries(units).find(([, least]) => milliseconds >= least) ?? ['ns', 1e-6];
  const value = milliseconds / size;
  return `${value.toFixed(value < 100 ? 2 : 0)} ${unit}`;
}
