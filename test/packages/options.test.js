// What a package says of its hooks and classes holds in the application that installs it.
import { renameSync } from 'node:fs';
import { expect, test } from 'vitest';
import { runCommand } from '../support/command.js';
import { createProject, problemsOf } from '../support/project.js';

const IMPORTS = "import { defineHook, Hook, implement } from 'hookc';\n";

async function install(source, application = '') {
  const project = createProject({
    'audit/package.json': { name: 'audit', type: 'module', exports: './index.ts', hookc: {} },
    'audit/index.ts': IMPORTS + source,
    'hookc.config.json': { packages: ['audit'] },
    'modules/shop/index.ts': IMPORTS + application,
  });
  expect(await runCommand(project.path('audit'), ['pack', '--json'])).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/"diagnostics": ?\[\]/),
  });
  const { version } = JSON.parse(project.read('audit/hookc.index.json'));
  renameSync(project.path('audit'), project.path('node_modules/audit'));
  return { project, version };
}

test.each([
  'export const stop = defineHook({ reverse: false });',
  'export const stop = defineHook({ async: true, timeout: 5 });',
  'export const log = implement(/stop/, () => {});',
  "export class Log { @Hook('stop', { withName: true }) log() {} }",
])('%s needs version 2', async (source) => {
  expect((await install(source)).version).toBe(2);
});

test("a package's regular expression matches the hooks of the application, in a subclass too", async () => {
  const { project } = await install(
    `export const log = implement(/^order\\./, (name, id) => name + ' ' + id, { withName: true });
    export abstract class Listener { @Hook(/paid$/, { withName: true }) hear(name: string) { return 'heard ' + name; } }`,
    `import { Listener } from 'audit';
    export const paid = defineHook({ kind: 'collect', name: 'order.paid' });
    export class Own extends Listener {}`,
  );
  expect(problemsOf(await project.compile())).toEqual([]);
  expect((await project.load()).hooks.paid(7)).toEqual(['order.paid 7', 'heard order.paid']);
});

test('a constructor that requires arguments is known in version 1, and is inherited', async () => {
  const { project, version } = await install(
    `export class Needy { constructor(public rate: number) {} @Hook('needy') run() { return this.rate; } }
    export class Modest { constructor(public rate?: number) {} @Hook('modest') run() { return 'made'; } }
    export class Base { constructor(public rate: number) {} }`,
    "import { Base } from 'audit';\nexport class Heir extends Base { @Hook('heir') run() {} }",
  );
  expect(version).toBe(1);
  const { invokeAll, setResolver } = (await project.load()).registry;
  expect(() => invokeAll('needy')).toThrow('class Needy of the module "audit"');
  expect(() => invokeAll('heir')).toThrow('class Heir of the module "shop"');
  expect(invokeAll('modest')).toEqual(['made']);
  setResolver((Class) => new Class(2));
  expect(invokeAll('needy')).toEqual([2]);
});
