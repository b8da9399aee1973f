import { describe, expect, test } from 'vitest';
import { createProject, orderOf } from '../support/project.js';

const logging = (module, ...hooks) =>
  hooks
    .map((hook) => `export const ${module}_${hook} = (log: string[]) => void log.push('${module} ${hook}');`)
    .join('\n');
const project = createProject({
  'modules/app/api.ts': `
    import { defineHook } from 'hookc';
    type Logs = (log: string[]) => void;
    export const start = defineHook<Logs>({ kind: 'alter' });
    export const stop = defineHook<Logs>({ kind: 'alter', reverse: true, open: true });
    export const ruled = defineHook<Logs>({ kind: 'alter', reverse: true });
    export const x_alter = defineHook<Logs>({ kind: 'alter', reverse: true, variants: 'x_{id}_alter' });
    export const y_alter = defineHook<Logs>({ kind: 'alter' });`,
  'modules/store/index.ts': `
    import { implement } from 'hookc';
    ${logging('store', 'start', 'stop', 'x_alter', 'x_one_alter', 'y_alter')}
    export const pool = implement(['start', 'stop'], (log) => void log.push('store pool'));
    export const early = implement('ruled', () => {}, { before: 'queue' });`,
  'modules/queue/module.json': { dependencies: ['store'] },
  'modules/queue/index.ts': logging('queue', 'start', 'stop', 'ruled', 'x_alter', 'x_two_alter', 'y_alter'),
  'modules/web/index.ts': `
    import { implement } from 'hookc';
    ${logging('web', 'ruled')}
    export const late = implement('ruled', () => {}, { last: true });`,
});
const { hooks, registry, literal } = await project.load(`
  import { alter } from '#hooks/registry';
  export * as hooks from '#hooks';
  export * as registry from '#hooks/registry';
  export const literal = { xy: () => alter(['x', 'y'], []), yx: () => alter(['y', 'x'], []) };`);

test('a module stops before those that it depends on, and its own implementations run backwards too', () => {
  expect(hooks.start([])).toEqual(['store start', 'store pool', 'queue start']);
  expect(hooks.stop([])).toEqual(['queue stop', 'store pool', 'store stop']);
});

test('rules keep their plain meaning', async () => {
  const result = await project.compile();
  expect(result.diagnostics).toEqual([]);
  expect(orderOf(result).ruled).toEqual(['web:web_ruled', 'store:early', 'queue:queue_ruled', 'web:late']);
});

test('a tap is the last module, so it runs first unless it says otherwise', () => {
  const tap = (text, order) => registry.tap('stop', (log) => void log.push(text), order);
  const stops = [tap('one'), tap('two'), tap('between', { after: 'queue' })];
  expect(hooks.stop([])).toEqual(['two', 'one', 'queue stop', 'between', 'store pool', 'store stop']);
  for (const stop of stops) stop();
});

describe('hooks that run as one', () => {
  test('variants run backwards with their hook, compiled or not', () => {
    const one = ['queue x_alter', 'store x_one_alter', 'store x_alter'];
    expect([hooks.x_alter('one', []), hooks.x_alter(['one'], [])]).toEqual([one, one]);
    expect(hooks.x_alter(['one', 'two'], [])).toEqual(['queue x_two_alter', ...one]);
  });

  test('the first hook of an alter call gives the direction, by literal names or not', () => {
    const backwards = ['queue y_alter', 'queue x_alter', 'store y_alter', 'store x_alter'];
    const forwards = ['store y_alter', 'store x_alter', 'queue y_alter', 'queue x_alter'];
    expect([literal.xy(), registry.alter(['x', 'y'], [])]).toEqual([backwards, backwards]);
    expect([literal.yx(), registry.alter(['y', 'x'], [])]).toEqual([forwards, forwards]);
  });
});

test('explain and list show it', async () => {
  const { stdout } = await project.command('explain', 'x_alter', 'one');
  expect(stdout).toMatch(/alter, reverse[^]*1\. queue:queue_x_alter.*\n\s+reversed module order: queue is 3 of 4/);
  expect((await project.command('list', 'stop')).stdout).toContain('alter, reverse, open');
});
