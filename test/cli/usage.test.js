import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { checkout, createProject } from '../support/project.js';

const project = createProject();
const COMMANDS = ['init', 'build', 'check', 'list', 'explain', 'report', 'pack', 'cache'];

test('--version prints the version alone', async () => {
  const { version } = JSON.parse(readFileSync(join(checkout, 'package.json'), 'utf8'));
  expect(await project.command('--version')).toMatchObject({ status: 0, stdout: `${version}\n`, stderr: '' });
});

test('the help lists every command, with an example', async () => {
  const { status, stdout } = await project.command('--help');
  expect(status).toBe(0);
  for (const command of COMMANDS) expect(stdout).toContain(`\n  hookc ${command}`);
  expect((await project.command()).stdout).toBe(stdout);
  expect((await project.command('help', 'list')).stdout).toContain('hookc list [pattern]');
});

test.each(COMMANDS)('the manual has the flags that the help of %s shows', async (command) => {
  const manual = readFileSync(join(checkout, 'docs/cli.md'), 'utf8');
  const own = manual.split(/^## /m).find((section) => section.startsWith(`${command}\n`));
  const common = manual
    .split('\n')
    .filter((row) => row.startsWith('| `--') && new RegExp(`\\| all( but \`lsp\`)? \\||\`${command}\``).test(row));
  const { status, stdout } = await project.command(command, '--help');
  expect(status).toBe(0);
  expect(stdout).toContain(`Examples\n  hookc ${command}`);
  const flagsIn = (text) => [...new Set(text.match(/--[\w-]{2,}/g))].filter((flag) => /\w/.test(flag)).sort();
  expect(flagsIn(stdout)).toEqual(flagsIn([own, ...common, '--help'].join('\n')));
});

test.each([
  ['biuld', 'There is no command "biuld"', 'Did you mean "build"?'],
  ['constructor', 'There is no command "constructor"', 'The commands are init, build'],
  ['build --strct', 'There is no flag --strct', 'Did you mean "--strict"?'],
  ['build --toString', 'There is no flag --toString', 'hookc build --help'],
  ['list --watch', '"hookc list" does not take --watch', 'It goes with build.'],
  ['--strict', '--strict needs a command', 'It goes with build, check'],
  ['build --root', '--root needs a folder', '--root <folder>'],
  ['build --root=', '--root needs a folder', '--root <folder>'],
  ['build --profile --strict', '--profile needs a name', '--profile=<name>'],
  ['build --strict=false', '--strict takes no value', 'leave it out'],
  ['build src', 'did not expect "src"', 'hookc build --help'],
  ['explain', 'needs <hook | id | module>', 'hookc explain price'],
  ['cache claer', 'cannot "claer"', 'Did you mean "clear"?'],
])('"hookc %s" is wrong usage', async (line, message, hint) => {
  const { status, stdout, stderr } = await project.command(...line.split(' '));
  expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
  expect(stderr.trimEnd().split('\n')).toEqual([expect.stringContaining(message), expect.stringContaining(hint)]);
});

test('wrong usage is JSON too, if JSON was asked for', async () => {
  const { status, stdout } = await project.command('list', '--json', '--nope');
  expect(status).toBe(2);
  expect(JSON.parse(stdout)).toEqual({ error: { message: 'There is no flag --nope.', hint: expect.any(String) } });
});

test.each(['build', 'check', 'list', 'explain price', 'report', 'cache info', 'pack'])(
  '"hookc %s" answers a missing folder with a diagnostic',
  async (line) => {
    const { status, stdout, stderr } = await project.command(...line.split(' '), '--root', 'absent', '--json');
    expect(status).toBe(1);
    expect(JSON.parse(stdout).diagnostics).toMatchObject([{ severity: 'error' }]);
    expect(stderr).not.toMatch(/\n\s+at /);
  },
);
