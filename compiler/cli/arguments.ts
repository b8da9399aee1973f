import { parseArgs } from 'node:util';
import { COMMANDS, FLAGS } from './catalogue.js';
import { UsageError, type Command, type Flags } from './command.js';

export interface Arguments {
  /** Undefined if none was named. */
  command: Command | undefined;
  flags: Flags;
  words: string[];
}

interface GivenFlag {
  name: string;
  rawName: string;
  value?: string;
  inlineValue?: boolean;
}

function helpHint(command: Command | undefined): string {
  return `Run "hookc ${command ? `${command.name} ` : ''}--help" to see what it takes.`;
}

function findCommand(given: string): Command {
  const command = COMMANDS.find(({ name }) => name === given);
  if (command) return command;
  const known = COMMANDS.map(({ name }) => name);
  throw new UsageError(`There is no command "${given}".`, `The commands are ${known.join(', ')}.`, { given, known });
}

function readFlag({ name, rawName, value, inlineValue }: GivenFlag, command: Command | undefined): string | true {
  const allowed = [...(command?.flags ?? []), 'help', 'version'];
  if (!Object.hasOwn(FLAGS, name)) {
    const choice = { given: rawName, known: allowed.map((flag) => `--${flag}`) };
    throw new UsageError(`There is no flag ${rawName}.`, helpHint(command), choice);
  }
  if (!allowed.includes(name)) {
    const takers = COMMANDS.filter(({ flags }) => flags.includes(name as keyof Flags)).map((taker) => taker.name);
    const message = command ? `"hookc ${command.name}" does not take ${rawName}.` : `${rawName} needs a command.`;
    throw new UsageError(message, `It goes with ${takers.join(', ')}.`);
  }
  const expected = FLAGS[name as keyof Flags].value;
  if (expected === undefined) {
    if (value === undefined) return true;
    throw new UsageError(`${rawName} takes no value.`, `Write ${rawName} alone, or leave it out.`);
  }
  if (value && (inlineValue || !value.startsWith('-'))) return value;
  const form = value ? `--${name}=<${expected}> if the ${expected} starts with a dash` : `--${name} <${expected}>`;
  throw new UsageError(`${rawName} needs a ${expected}.`, `Write ${form}.`);
}

function checkWords(command: Command, words: string[]): void {
  const { name, syntax, examples } = command;
  const [fewest, most] = command.words;
  if (words.length > most) throw new UsageError(`"hookc ${name}" did not expect "${words[most]}".`, helpHint(command));
  if (words.length < fewest)
    throw new UsageError(`"hookc ${name}" needs ${syntax}.`, `For example: hookc ${examples[0]![0]}`);
}

/** Throws a `UsageError` for whatever the command does not take. Every value stays text. */
export function readArguments(args: string[]): Arguments {
  const options = Object.fromEntries(
    Object.entries(FLAGS).map(([name, { value, short }]) => [
      name,
      { type: value ? ('string' as const) : ('boolean' as const), ...(short && { short }) },
    ]),
  );
  // Not strict: Node's own errors know neither the command nor the way out.
  const { tokens, positionals } = parseArgs({ args, options, strict: false, tokens: true });
  const isHelp = positionals[0] === 'help';
  const [name, ...words] = isHelp ? positionals.slice(1) : positionals;
  const command = name === undefined ? undefined : findCommand(name);
  const given = tokens.filter((token) => token.kind === 'option');
  if (isHelp || given.some((flag) => flag.name === 'help')) return { command, flags: { help: true }, words };

  const flags: Flags = Object.fromEntries(given.map((flag) => [flag.name, readFlag(flag, command)]));
  const end = command?.runsCommand && tokens.find(({ kind }) => kind === 'option-terminator');
  const commandLength = end ? args.length - end.index - 1 : 0;
  if (command && !flags.version) checkWords(command, words.slice(0, words.length - commandLength));
  return { command, flags, words };
}
