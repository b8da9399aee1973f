// A parallel dispatcher never throws and never hangs, whatever goes wrong around the calls themselves.
import { expect, test } from 'vitest';
import { createProject } from '../support/project.js';

const api = (kind) => `import { defineHook } from 'hookc';
  export const gather = defineHook({ kind: '${kind}', async: true, parallel: true });`;

test('a result that throws as it is merged rejects the call', async () => {
  const { hooks } = await createProject({
    'modules/a/api.ts': api('merge'),
    'modules/a/index.ts': 'export const a_gather = async () => ({ a: 1 });',
    'modules/b/index.ts': "export const b_gather = async () => ({ get b() { throw new Error('getter'); } });",
  }).load();
  await expect(hooks.gather()).rejects.toThrow('getter');
});

test('under lazy, a file that throws as it loads rejects the call, and the others still start', async () => {
  const project = createProject({
    'package.json': { type: 'module', imports: { '#hooks': './hooks.gen/index.js' } },
    'modules/a/api.js': api('each'),
    'modules/a/index.js': "export async function a_gather() { await 0; await 0; throw new Error('later'); }",
    'modules/b/index.js': "throw new Error('broken file');\nexport async function b_gather() {}",
    'modules/c/index.js': "export async function c_gather() { console.log('c started'); }",
    'main.js': "import { gather } from '#hooks';\nawait gather().catch(({ message }) => console.log(message));",
  });
  expect((await project.compile({ lazy: true })).diagnostics).toEqual([]);
  expect(project.node('--no-warnings', 'main.js')).toMatchObject({ status: 0, stdout: 'c started\nbroken file\n' });
});
