import { toOutcome } from '../../pipeline/result.js';
import { toOptions, type ExitCode, type Flags } from '../command.js';
import { printOutcome } from '../outcome.js';
import { withStatus } from '../progress.js';

export async function run(flags: Flags): Promise<ExitCode> {
  const result = await withStatus(async ({ show }) => {
    // The type checker takes a while even to load.
    show('Checking types');
    return (await import('../../check/index.js')).check(toOptions(flags));
  });
  return printOutcome(toOutcome(result), flags, { verb: 'Checked' });
}
