import { COMMANDS, FLAGS } from './catalogue.js';
import { alignColumns } from './columns.js';
import type { Command, Flags } from './command.js';
import { stdout } from './terminal.js';

function section(title: string, rows: string[][]): string {
  const painted = rows.map(([first = '', ...rest]) => [stdout.paint('cyan', first), ...rest]);
  return [stdout.paint('bold', title), ...alignColumns(painted, '  ')].join('\n');
}

function flagRow(name: keyof Flags): string[] {
  const { short, value, summary } = FLAGS[name];
  return [`${short ? `-${short},` : '   '} --${name}${value ? ` <${value}>` : ''}`, summary];
}

function exampleRow([line, meaning]: Command['examples'][number]): string[] {
  return [`hookc ${line}`, meaning];
}

function usageOf({ name, syntax }: Command): string {
  return syntax ? `${name} ${syntax}` : name;
}

/** The help of one command, or of hookc as a whole. */
export function formatHelp(command: Command | undefined): string {
  const sections = command
    ? [
        `${command.summary}.`,
        section('Usage', [[`hookc ${usageOf(command)} [flags]`]]),
        section('Flags', [...command.flags, 'help' as const].map(flagRow)),
        section('Examples', command.examples.map(exampleRow)),
      ]
    : [
        "hookc compiles an application's modules into a static, typed, ordered hook dispatch table.",
        section('Usage', [['hookc <command> [flags]']]),
        section(
          'Commands',
          COMMANDS.map((each) => [usageOf(each), each.summary]),
        ),
        section('Flags', [flagRow('help'), flagRow('version')]),
        section(
          'Examples',
          COMMANDS.map(({ examples }) => exampleRow(examples[0]!)),
        ),
        'Run "hookc <command> --help" for the flags of a command.',
      ];
  return sections.join('\n\n');
}
