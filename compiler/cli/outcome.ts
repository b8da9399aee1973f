// How a compilation ends on the terminal: its diagnostics, and one line that sums it up.
import type { Diagnostic } from '../diagnostics/reporter.js';
import type { Outcome } from '../pipeline/result.js';
import type { ExitCode, Flags } from './command.js';
import { fold, type Folded } from './fold.js';
import { stderr, stdout } from './terminal.js';

export function count(number: number, noun: string): string {
  return `${number} ${noun}${number === 1 ? '' : 's'}`;
}

export function withoutFrames(diagnostics: Diagnostic[]): Omit<Diagnostic, 'frame'>[] {
  return diagnostics.map(({ frame: _frame, ...fields }) => fields);
}

function printHidden(hidden: Folded['hidden']): void {
  for (const [code, warnings] of hidden) {
    const files = count(new Set(warnings.map(({ file }) => file)).size, 'file');
    stderr.print(`${stderr.paint('yellow', `warning ${code}`)}: ${warnings.length} more in ${files}.`);
  }
  const hint = 'To see all, add "2> warnings.txt" to the command. The config\'s "diagnostics" can turn a code off.';
  if (hidden.size > 0) stderr.print(`  ${stderr.paint('cyan', 'hint:')} ${hint}\n`);
}

/** Only a person gets many warnings folded into a count. A program that reads them gets each one. */
export async function printDiagnostics(diagnostics: Diagnostic[], { json }: Flags = {}): Promise<void> {
  if (diagnostics.length === 0) return;
  const { formatDiagnostic } = await import('../diagnostics/format.js');
  const folded = stderr.isTerminal() && !json ? fold(diagnostics) : undefined;
  const shown = folded?.shown ?? diagnostics;
  stderr.print(shown.map((diagnostic) => `${formatDiagnostic(diagnostic, stderr.hasColour())}\n`).join('\n'));
  if (folded) printHidden(folded.hidden);
}

/** Such as `2 errors`, `1 warning`. */
function countProblems(diagnostics: Diagnostic[]): string[] {
  return ['error', 'warning'].flatMap((severity) => {
    const found = diagnostics.filter((diagnostic) => diagnostic.severity === severity).length;
    return found > 0 ? count(found, severity) : [];
  });
}

export interface Summary {
  /** What was done, such as `Built`. */
  verb: string;
  /** What came of it, such as `3 files changed`. */
  detail?: string;
  /** Default: since the process began. */
  milliseconds?: number;
}

export function printSummary(outcome: Outcome, { verb, detail, milliseconds = performance.now() }: Summary): void {
  const { ok, diagnostics, modules, hooks, implementations } = outcome;
  const time = milliseconds < 1000 ? `${Math.round(milliseconds)} ms` : `${(milliseconds / 1000).toFixed(1)} s`;
  const problems = countProblems(diagnostics);
  if (!ok) return stderr.print(`${stderr.paint('red', 'Failed')} with ${problems.join(' and ')} in ${time}`);
  const counts = [count(modules, 'module'), count(hooks, 'hook'), count(implementations, 'implementation')];
  const notes = detail ? [detail, ...problems] : problems;
  const tail = notes.length > 0 ? ` (${notes.join(', ')})` : '';
  stdout.print(`${stdout.paint('green', verb)} ${counts.join(', ')} in ${time}${tail}`);
}

/** The JSON is one line, so that a reader of `--watch` can tell one build from the next. */
export async function printOutcome(outcome: Outcome, { json }: Flags, summary: Summary): Promise<ExitCode> {
  if (json) {
    stdout.print(JSON.stringify({ diagnostics: withoutFrames(outcome.diagnostics) }));
  } else {
    await printDiagnostics(outcome.diagnostics);
    printSummary(outcome, summary);
  }
  return outcome.ok ? 0 : 1;
}

export function printBuild(outcome: Outcome, flags: Flags, milliseconds?: number): Promise<ExitCode> {
  const detail = outcome.changed > 0 ? `${count(outcome.changed, 'file')} changed` : 'up to date';
  return printOutcome(outcome, flags, { verb: 'Built', detail, milliseconds });
}
