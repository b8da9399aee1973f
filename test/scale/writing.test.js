// In a first build with so many hooks, a thread works out and writes most of their files.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { describe, expect, test } from 'vitest';
import { age, contentsOf } from '../cache/support.js';
import { bin, createProject, problemsOf } from '../support/project.js';
import { startWatching } from '../watch/support.js';
import { until } from '../watch/until.js';

// The thread goes by the order of the names, so it has written all other hooks when it comes to these.
const names = Array.from({ length: 2000 }, (_, at) => `zone${String(at).padStart(4, '0')}`);
const MANY = { 'modules/blog/index.js': names.map((hook) => `export function blog_${hook}() {}`).join('\n') };

/** A hook for each thing that shows in a hook's file. */
const VARIED = {
  'modules/shop/api.ts': `import { defineHook } from 'hookc';
    /** Prices \u2028 "it" */ export const price = defineHook<(sum: number, key: string) => number>({ kind: 'waterfall' });
    export const pick = defineHook<<Item>(items: Item[]) => Item | undefined>({ kind: 'first' });
    export const ship = defineHook<() => Promise<void>>({ async: true, parallel: true, timeout: 50 });
    export const pack = defineHook<() => Promise<void>>({ name: 'shop:Pack', async: true, onError: 'continue' });
    export const idle = defineHook<(unused: string) => void>({ deprecated: 'Use ship.' });
    export const tapped = defineHook<() => void>({ open: true });
    export const page = defineHook<() => void>({ variants: 'page_{id}' });`,
  'modules/shop/index.ts': `import { Hook, implement } from 'hookc';
    export class Till {
      constructor(readonly rate: number) {}
      @Hook('price') add(sum: number) { return sum * this.rate; }
      @Hook('pick', { module: 'blog' }) static first<Item>(items: Item[]) { return items[0]; }
      @Hook(['ship', 'shop:Pack']) async send() {}
    }
    export const named = implement(['ship', 'shop:Pack', 'tapped'], () => {}, { withName: true });
    export function shop_page_cart() {}`,
};

/**
 * Builds in a process in which the main thread holds back its first file until the other has come to `zone1000`.
 * Writing that one fails where `fails` holds.
 */
function buildWithThread(project, flags = [], fails = 'false') {
  project.write({
    'preload.cjs': `const fs = require('node:fs');
    const { isMainThread } = require('node:worker_threads');
    const write = fs.writeFileSync;
    const mark = __dirname + '/node_modules/reached';
    fs.writeFileSync = (path, ...rest) => {
      for (const end = Date.now() + 20000; isMainThread && path.includes('hooks.gen') && !fs.existsSync(mark); )
        if (Date.now() > end) process.exit(9);
      if (/zone1000\\.[jt]s$/.test(path)) {
        write(mark, '');
        if (${fails}) throw new Error('ENOSPC: no space left on device, write');
      }
      write(path, ...rest);
    };
    require('node:module').syncBuiltinESMExports();`,
  });
  const env = { ...process.env, NODE_OPTIONS: '--require ./preload.cjs' };
  return spawnSync(process.execPath, [bin, 'build', ...flags], { cwd: project.root, encoding: 'utf8', env });
}

describe.skipIf(availableParallelism() < 2)('the thread', () => {
  test.each([
    ['TypeScript', { ...MANY, ...VARIED }, []],
    ['traced TypeScript', { ...MANY, ...VARIED }, ['--trace']],
    ['JavaScript', MANY, []],
  ])('writes the %s that a build without it does', (_, files, flags) => {
    const project = createProject(files);
    expect(buildWithThread(project, ['--no-cache', ...flags]).status).toBe(0);
    const drafted = contentsOf(project.path('hooks.gen'));
    project.remove('hooks.gen');
    // With a folder to compare with, no thread is started.
    mkdirSync(project.path('hooks.gen/hooks'), { recursive: true });
    expect(project.cli('build', '--no-cache', ...flags).status).toBe(0);
    expect(drafted).toEqual(contentsOf(project.path('hooks.gen')));
  });

  test('leaves files that the next build knows', async () => {
    const project = createProject(MANY);
    await age(project);
    expect(buildWithThread(project).status).toBe(0);
    project.remove('hooks.gen/hooks/zone0001.js');
    expect((await project.compile()).changed).toEqual(['hooks/zone0001.js']);
    const { code } = await project.bundle("export { invokeAll } from '#hooks/registry';");
    expect(code).toContain('blog_zone0002(');
  });

  test('leaves nothing if a file cannot be written', () => {
    const project = createProject(MANY);
    const { status, stderr } = buildWithThread(project, [], 'true');
    expect(status).toBe(1);
    expect(stderr).toMatch(/write-failed[^]*no space left/);
    expect(existsSync(project.path('hooks.gen'))).toBe(false);
  });

  test('loses no file that it alone fails to write', () => {
    const project = createProject(MANY);
    const { status, stderr } = buildWithThread(project, [], '!isMainThread');
    expect([status, stderr]).toEqual([0, '']);
    expect(readdirSync(project.path('hooks.gen/hooks'))).toHaveLength(names.length);
  });
});

test('an error that is found while they are being written leaves no folder', async () => {
  const project = createProject({
    ...MANY,
    'modules/blog/mail.mock.js': 'export function blog_mail() {}',
    'hookc.config.json': { out: 'generated/hooks', diagnostics: { 'test-double': 'error' } },
  });
  const result = await project.compile();
  expect([result.ok, problemsOf(result)]).toEqual([false, [expect.stringContaining('test-double')]]);
  expect(existsSync(project.path('generated'))).toBe(false);
});

test('a file in the way stays, and nothing is left beside it', async () => {
  const project = createProject({ ...MANY, 'hooks.gen/state.js': 'export const mine = 1;' });
  expect(problemsOf(await project.compile())).toEqual([expect.stringContaining('file-in-the-way')]);
  expect(readdirSync(project.path('hooks.gen'))).toEqual(['state.js']);
});

test('a watcher, whose thread checks so many files, brings back those that were edited or removed', async () => {
  const app = await startWatching(createProject(MANY));
  const clean = contentsOf(app.path('hooks.gen/hooks'));
  // The thread starts with the first of these builds, and is in time for the later ones.
  for (let round = 0; round < 5; round++) {
    const [edited, removed] = [`hooks/zone199${round}.js`, `hooks/zone000${round}.js`];
    await age(app);
    app.write({ [`hooks.gen/${edited}`]: `${app.read(`hooks.gen/${edited}`)}// More.\n` });
    if (round % 2) app.remove(`hooks.gen/${removed}`);
    const count = app.results.length;
    app.write({ 'modules/blog/index.js': `${MANY['modules/blog/index.js']}\n// Round ${round}.` });
    await until(() => expect(app.results.length).toBeGreaterThan(count));
    expect(contentsOf(app.path('hooks.gen/hooks'))).toEqual(clean);
  }
});
