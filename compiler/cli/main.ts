// Start-up time is much of a small build, so nothing of the compiler loads before the command is known.
import { readArguments } from './arguments.js';
import { UsageError } from './command.js';
import { stdout } from './terminal.js';

async function runCommand(args: string[]): Promise<number> {
  const { command, flags, words } = readArguments(args);
  if (flags.version) stdout.print((await import('../disk/installation.js')).packageVersion());
  else if (flags.help || !command) stdout.print((await import('./help.js')).formatHelp(command));
  else return (await command.load()).run(flags, words);
  return 0;
}

/** Gives the exit status. */
export async function main(args: string[]): Promise<number> {
  try {
    return await runCommand(args);
  } catch (error) {
    (await import('./failure.js')).printFailure(error, args.includes('--json'));
    return error instanceof UsageError ? 2 : 1;
  }
}
