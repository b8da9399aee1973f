// The command that `build --watch` runs beside its watcher.
import spawn from 'cross-spawn';
import { constants } from 'node:os';
import { reasonOf } from '../diagnostics/reporter.js';
import { CommandError } from './command.js';

/** Runs it in this terminal, and gives its exit code as a shell would. */
export function runChild([program, ...args]: string[]): Promise<number> {
  const child = spawn(program!, args, { stdio: 'inherit' });
  process.on('SIGTERM', () => child.kill('SIGTERM'));
  // A terminal sends Ctrl+C to the child too, and many a server takes a second one for an order to skip its clean-up.
  process.on('SIGINT', () => process.stdin.isTTY || child.kill('SIGINT'));
  return new Promise((resolve, reject) => {
    child.once('exit', (code, signal) => resolve(code ?? 128 + constants.signals[signal!]));
    child.once('error', (error) => {
      const hint = 'Check its name. The command of an installed package is found only in a script, or under npx.';
      reject(new CommandError(`Cannot run "${program}": ${reasonOf(error)}`, hint));
    });
  });
}
