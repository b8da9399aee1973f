import { closeSync, mkdtempSync, openSync, readdirSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { compile } from 'hookc/compiler';
import { describe, expect, onTestFinished, test } from 'vitest';
import { COUNTED, expectEachOnce, expectEachServedOnce } from '../bundlers/counted.js';
import { drivers } from '../bundlers/drivers.js';
import { hooksOf, shop } from '../bundlers/shop.js';
import { createProject, orderOf, problemsOf, writeFiles } from '../support/project.js';
import { replaceInFs } from '../support/system.js';
import { COUPON, startWatching, TAX, watchShop } from '../watch/support.js';

const SPELLINGS = [
  ['a lower-case drive letter', (root) => root[0].toLowerCase() + root.slice(1)],
  ['folders in another case', (root) => root.toUpperCase()],
];

describe.each(SPELLINGS)('with a root that has %s', (_, spell) => {
  test.each(Object.keys(drivers))('%s bundles each module once', async (name) => {
    const project = createProject(COUNTED);
    await expectEachOnce(name, { ...project, root: spell(project.root) });
  });

  test("Vite's dev server loads each module once, and follows a change", async () => {
    const project = createProject(COUNTED);
    await expectEachServedOnce({ ...project, root: spell(project.root) });
  });
});

// Only there is such a share at hand.
describe.runIf(process.env.HOOKC_TEST_WINE)('on a network share', () => {
  function createShared(files) {
    const root = mkdtempSync('\\\\server\\share\\hookc-test-');
    onTestFinished(() => rmSync(root, { recursive: true }));
    writeFiles(root, { 'package.json': { type: 'module' }, ...files });
    return { ...createProject(), root };
  }

  test('compiles', async () => {
    const { root } = createShared({
      ...shop,
      'modules/shop/names/index.ts': "export const NAME = 'label';",
      'modules/tax/hooks.ts': `import { NAME } from './../shop/./names/index.js';\n${hooksOf('NAME', 'tax')}`,
    });
    const result = await compile({ root });
    expect(result.out).toMatch(/^\/\/server\/share\//);
    expect(problemsOf(result)).toEqual([]);
    expect(orderOf(result).label).toEqual([COUPON, TAX]);
  });

  test.each(Object.keys(drivers))('%s bundles each module once', (name) => expectEachOnce(name, createShared(COUNTED)));
});

describe.runIf(process.env.HOOKC_TEST_WINE).each(['D:\\', '\\\\server\\share\\'])('at the top of %s', (root) => {
  function createAtTop(files) {
    onTestFinished(() => {
      for (const name of readdirSync(root)) if (name !== 'node_modules') rmSync(root + name, { recursive: true });
    });
    writeFiles(root, { 'package.json': { type: 'module' }, ...files });
    return { ...createProject(), root, write: (more) => writeFiles(root, more) };
  }

  test('compiles, and follows a change', async () => {
    const app = await startWatching(createAtTop(shop));
    await app.runs(COUPON, TAX);
    app.write({ 'hookc.config.json': { disable: ['coupon'] } });
    await app.runs(TAX);
  });

  test.each(Object.keys(drivers))('%s bundles each module once', (name) => expectEachOnce(name, createAtTop(COUNTED)));
});

test('watches a tsconfig that another extends', async () => {
  const app = await watchShop({
    'tsconfig.json': { extends: './settings/base.json' },
    'settings/base.json': { compilerOptions: { paths: { name: ['../lib/a.ts'] } } },
    'modules/tax/hooks.ts': `import { NAME } from 'name';\n${hooksOf('NAME', 'tax')}`,
    'lib/a.ts': "export const NAME = 'label';",
    'lib/b.ts': "export const NAME = 'doorway';",
  });
  app.write({ 'modules/coupon/index.ts': '' });
  await app.runs(TAX);
  app.write({ 'settings/base.json': { compilerOptions: { paths: { name: ['../lib/b.ts'] } } } });
  await app.runs();
});

// Wine lets a folder be renamed while one below it is watched. Windows does not, so the watchers are what is checked.
test('holds no folder of the project open while it watches', async () => {
  const watched = [];
  replaceInFs('watch', (watch, folder, ...rest) => {
    watched.push(join(folder));
    return watch(folder, ...rest);
  });
  const app = await watchShop({ 'modules/tax/deep/down.ts': '' });
  expect(watched.filter((folder) => folder.startsWith(app.root))).toEqual([`${app.root}\\`]);
  renameSync(app.path('modules/tax'), app.path('modules/vat'));
  await app.runs(COUPON, 'vat:Hooks.run');
});

test('keeps the old output while a reader holds a file, and writes the new one after', async () => {
  const project = createProject(shop);
  await project.compile();
  const before = project.generated();
  const reader = openSync(project.path('hooks.gen/manifest.json'));
  project.remove('modules/tax');
  const app = await startWatching(project);
  await app.fails('write-failed');
  expect(project.generated()).toBe(before);
  closeSync(reader);
  await app.runs(COUPON);
  expect(project.generated()).not.toBe(before);
});

test('renames a group, or a hook, by its case alone', async () => {
  const api = (group, hook) => ({
    'modules/shop/api.ts': `import { defineHook } from 'hookc';\nexport const ${hook} = defineHook({ group: '${group}' });
export const ${hook}Too = defineHook();`,
  });
  const project = createProject(api('Admin', 'Save'));
  await project.compile();
  project.write(api('admin', 'save'));
  expect(problemsOf(await project.compile())).toEqual([]);
  const files = readdirSync(project.path('hooks.gen'), { recursive: true });
  expect(files).toContain('groups\\admin.ts');
  expect(files.filter((file) => /Admin|Save/.test(file))).toEqual([]);
  expect((await project.compile()).changed).toEqual([]);
});
