// For the commands that look at a project and leave its generated code alone.
import { printable } from '../diagnostics/format.js';
import { build } from '../pipeline/build.js';
import { toOutcome, type Build } from '../pipeline/result.js';
import { toOptions, type ExitCode, type Flags } from './command.js';
import { printDiagnostics, printSummary, withoutFrames } from './outcome.js';
import { withStatus } from './progress.js';
import { printJson } from './terminal.js';

/** Compiles without writing, and shows the diagnostics. */
export async function inspect(flags: Flags): Promise<Build> {
  const result = await withStatus(({ onProgress }) => build({ ...toOptions(flags), write: false }, { onProgress }));
  await printDiagnostics(result.diagnostics, flags);
  return result;
}

/** Ends a command that the project's errors leave with no answer. */
export function giveUp(result: Build, { json }: Flags): ExitCode {
  if (json) printJson({ diagnostics: withoutFrames(result.diagnostics) });
  else printSummary(toOutcome(result), { verb: 'Read' });
  return 1;
}

/** A project's text, as one line that cannot steer the terminal. */
export function oneLine(text: string): string {
  return printable(text.replace(/\s*\n\s*/g, ' '));
}
