#!/usr/bin/env node
// Start-up time is much of a small build, so nothing of the compiler loads before the command is known.
import { readArguments } from './arguments.js';
import { UsageError } from './command.js';
import { stdout } from './terminal.js';

async function main(args: string[]): Promise<number> {
  const { command, flags, words } = readArguments(args);
  if (flags.version) stdout.print((await import('../disk/installation.js')).packageVersion());
  else if (flags.help || !command) stdout.print((await import('./help.js')).formatHelp(command));
  else return (await command.load()).run(flags, words);
  return 0;
}

async function fail(error: unknown, args: string[]): Promise<number> {
  (await import('./failure.js')).printFailure(error, args.includes('--json'));
  return error instanceof UsageError ? 2 : 1;
}

const args = process.argv.slice(2);
// Not `process.exit`, which would cut off what a slow reader has not taken yet.
void main(args)
  .catch((error: unknown) => fail(error, args))
  .then((code) => (process.exitCode = code));
