import { expect, test } from 'vitest';
import { createProject } from '../support/project.js';

const CYCLE = `import { implement } from 'hookc';
  export const x = implement('cron', () => {}, { after: 'a:y' });
  export const y = implement('cron', () => {}, { after: 'a:x' });`;

const FAULTS = [
  ['syntax-error', { 'modules/a/more.ts': 'export function a_flush( {' }],
  ['invalid-json', { 'modules/a/module.json': '{' }],
  ['missing-dependency', { 'modules/c/module.json': { dependencies: ['missing'] } }],
  ['dependency-cycle', { 'modules/b/module.json': { dependencies: ['b'] } }],
  ['order-cycle', { 'modules/a/cycle.ts': CYCLE }],
  ['async-on-sync-hook', { 'modules/b/late.ts': 'export async function b_cron() {}' }],
];
const GOOD = {
  'modules/a/index.ts':
    "import { defineHook } from 'hookc'; export const cron = defineHook(); export function a_cron() {}",
};

test.each([...FAULTS, ['config-failed', { 'hookc.config.js': 'throw new Error();' }]])(
  'a build that fails with %s leaves the last good output alone',
  async (code, files) => {
    const project = createProject(GOOD);
    await project.compile();
    const before = project.generated();
    // Without the fault, this would change the output.
    project.write({ ...files, 'modules/new/index.ts': 'export function new_cron() {}' });
    expect(await project.compile()).toMatchObject({
      ok: false,
      changed: [],
      diagnostics: [{ code, severity: 'error' }],
    });
    expect(project.generated()).toEqual(before);
  },
);

test('one run reports the faults of every stage', async () => {
  const { diagnostics } = await createProject(
    Object.assign({ ...GOOD }, ...FAULTS.map(([, files]) => files)),
  ).compile();
  expect(diagnostics.map(({ code }) => code).sort()).toEqual(FAULTS.map(([code]) => code).sort());
});
