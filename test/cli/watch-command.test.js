import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { expect, onTestFinished, test } from 'vitest';
import { bin, createProject } from '../support/project.js';
import { until } from '../watch/until.js';

const FILES = {
  'package.json': { type: 'module', imports: { '#hooks': './hooks.gen/index.js' } },
  'modules/shop/api.js': "import { defineHook } from 'hookc';\nexport const price = defineHook({ kind: 'waterfall' });",
  'modules/tax/index.js': 'export const tax_price = (cents) => cents * 2;',
  'main.js': "import { price } from '#hooks';\nconsole.log('price', price(21), ...process.argv.slice(2));",
};

test('the command gets its arguments as they are, and gives its exit code', () => {
  const project = createProject({ ...FILES, 'main.js': `${FILES['main.js']}\nprocess.exitCode = 7;` });
  const { status, stdout } = project.cli('build', '--watch', '--', process.execPath, 'main.js', '--help', 'a $b');
  expect(stdout).toContain('price 42 --help a $b\n');
  expect(status).toBe(7);
});

test('the command waits for a good build, runs beside the watcher, and is stopped with it', async () => {
  const project = createProject({
    ...FILES,
    'modules/tax/index.js': 'export const tax_price = (',
    'main.js': `process.on('SIGTERM', () => process.exit(3));\nsetInterval(() => {}, 1000);\n${FILES['main.js']}`,
  });
  const child = spawn(process.execPath, [bin, 'build', '-w', '--', process.execPath, 'main.js'], { cwd: project.root });
  onTestFinished(() => child.kill());
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (output += text));

  await until(() => expect(output).toMatch(/syntax-error[^]*Watching/));
  project.write({ 'modules/tax/index.js': FILES['modules/tax/index.js'] });
  await until(() => expect(output).toContain('price 42'));
  project.write({ 'modules/tip/index.js': 'export const tip_price = (cents) => cents + 1;' });
  await until(() => expect(project.read('hooks.gen/manifest.json')).toContain('tip_price'));
  child.kill('SIGTERM');
  expect(await once(child, 'exit')).toEqual([3, null]);
});

test('a command that is not there is an error', () => {
  const { status, stderr } = createProject(FILES).cli('build', '--watch', '--', 'no-such-program');
  expect(stderr).toContain('Cannot run "no-such-program"');
  expect(status).toBe(1);
});

test.each([
  ['build -- node main.js', 'hookc build && node main.js'],
  ['build --watch node', 'did not expect "node"'],
])('hookc %s is wrong usage', async (line, message) => {
  const { status, stderr } = await createProject(FILES).command(...line.split(' '));
  expect(stderr).toContain(message);
  expect(status).toBe(2);
});
