// Every command and flag, once. The parser, the help and the docs' test all read this.
import type { Command, Flags } from './command.js';

export interface Flag {
  summary: string;
  /** The name of its value, if it takes one. */
  value?: string;
  short?: string;
}

export const FLAGS: Record<keyof Flags, Flag> = {
  watch: { short: 'w', summary: 'Build again whenever a file changes' },
  trace: { summary: 'Emit the calls that intercept() needs' },
  module: { value: 'name', summary: 'Only what this module owns or implements' },
  modules: { summary: 'List the modules in place of the hooks' },
  output: { short: 'o', value: 'file', summary: 'Where to write the page (default: hookc-report.html in the project)' },
  root: { value: 'folder', summary: "The project's folder (default: the current one)" },
  profile: { value: 'name', summary: "Use one of the config's profiles" },
  strict: { summary: 'Fail on warnings and on undeclared hooks' },
  'no-cache': { summary: 'Neither read nor write the scan cache' },
  json: { summary: 'Print JSON, and nothing else, on stdout' },
  help: { short: 'h', summary: 'Show this help' },
  version: { short: 'v', summary: "Show hookc's version" },
};

const COMPILING: Command['flags'] = ['root', 'profile', 'strict', 'no-cache', 'json'];

export const COMMANDS: Command[] = [
  {
    name: 'build',
    words: [0, 0],
    summary: 'Compile the modules, and write the generated code',
    flags: ['watch', 'trace', ...COMPILING],
    examples: [
      ['build', 'Compile once'],
      ['build --watch', 'Keep the generated code up to date'],
      ['build --profile minimal --strict', 'Compile one profile, and fail on warnings'],
    ],
    load: () => import('./commands/build.js'),
  },
  {
    name: 'list',
    syntax: '[pattern]',
    words: [0, 1],
    summary: 'List the hooks and what runs on them, or the modules',
    flags: ['module', 'modules', ...COMPILING],
    examples: [
      ["list 'form_*'", 'The hooks whose names start with form_'],
      ['list --module shop', 'The hooks that the module shop owns or implements'],
      ['list --modules', 'The modules, in order'],
    ],
    load: () => import('./commands/list.js'),
  },
];
