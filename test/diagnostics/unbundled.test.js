// Warnings for a project that no plugin builds.
import { describe, expect, test } from 'vitest';
import { age } from '../cache/support.js';
import { createProject, problemsOf } from '../support/project.js';

const SHOP = {
  'modules/shop/api.ts': `import { defineHook } from 'hookc';
export const price = defineHook<(cents: number) => number>({ kind: 'waterfall' });`,
};
const mapping = (to) => ({ type: 'module', imports: { '#hooks': to } });

describe('a module that is a package of its own', () => {
  const FIRES = { 'modules/till/index.ts': "import { price } from '#hooks';\nexport const total = () => price(100);" };
  const check = async (files) => problemsOf(await createProject({ ...SHOP, ...FIRES, ...files }).compile());
  const paths = (to) => ({ 'modules/till/tsconfig.json': { compilerOptions: { paths: { '#hooks': [to] } } } });

  test.each([['./hooks.gen/index.ts'], [{ types: './a.d.ts', node: { import: './dist/hooks.gen/index.js' } }]])(
    'may not lead #hooks to %j',
    async (to) => {
      expect(await check({ 'modules/till/package.json': mapping(to) })).toEqual([
        'wrong-table modules/till/package.json:4:5',
      ]);
    },
  );

  test('may not do so by its tsconfig, which Bun follows', async () => {
    expect(await check({ 'modules/till/package.json': {}, ...paths('./hooks.gen/index.ts') })).toEqual([
      'wrong-table modules/till/tsconfig.json:4:7',
    ]);
  });

  test.each([
    ['no mapping', { 'modules/till/package.json': {} }],
    ['a table for its types alone', { 'modules/till/package.json': mapping({ types: './hooks.gen/index.ts' }) }],
    [
      "paths to the application's table",
      { 'modules/till/package.json': mapping('./hooks.gen/index.ts'), ...paths('../../hooks.gen/index.ts') },
    ],
    [
      'a table that only its tests import',
      { 'modules/till/package.json': mapping('./hooks.gen/index.ts'), 'modules/till/index.ts': 'export {};' },
    ],
  ])('may have %s', async (_, files) => {
    expect(await check(files)).toEqual([]);
  });

  test('is checked again after each edit that bears on it', async () => {
    const own = './hooks.gen/index.ts';
    const project = createProject({
      ...SHOP,
      'modules/till/index.ts': 'export {};',
      'modules/till/package.json': mapping(own),
      'modules/till/tsconfig.json': { extends: './base.json' },
      'modules/till/base.json': {},
    });
    const codesAfter = async (files) => {
      project.write(files);
      await age(project);
      return (await project.compile()).diagnostics.map(({ code }) => code);
    };
    expect(await codesAfter({})).toEqual([]);
    expect(await codesAfter({ 'modules/till/fire.ts': FIRES['modules/till/index.ts'] })).toEqual(['wrong-table']);
    expect(await codesAfter({ 'modules/till/package.json': {} })).toEqual([]);
    const base = { compilerOptions: { paths: { '#hooks': [own] } } };
    expect(await codesAfter({ 'modules/till/base.json': base })).toEqual(['wrong-table']);
    expect(await codesAfter({ 'modules/till/fire.ts': 'export {};' })).toEqual([]);
  });

  test('may have any under a plugin, which leads all to one table', async () => {
    const project = createProject({
      ...SHOP,
      ...FIRES,
      'modules/till/package.json': mapping('./hooks.gen/index.ts'),
      'modules/tax/index.ts': 'export const tax_price = (cents: number) => cents * 2;',
    });
    expect((await project.bundle("export * from './modules/till/index.ts';")).warnings).toEqual([]);
    expect((await project.load("export * from './modules/till/index.ts';")).total()).toBe(200);
  });
});

test("the application's mapping must follow when the generated folder moves", async () => {
  const project = createProject({ ...SHOP, 'package.json': mapping('./hooks.gen/index.ts') });
  expect(problemsOf(await project.compile())).toEqual([]);
  project.write({ 'hookc.config.json': { out: 'generated' } });
  expect(problemsOf(await project.compile())).toEqual(['wrong-table package.json:4:5']);
  project.write({ 'package.json': mapping('./dist/generated/index.js') });
  expect(problemsOf(await project.compile())).toEqual([]);
});

test.each([
  [{ target: 'ESNext' }, './hooks.gen/index.js', ['decorator-kept modules/tax/index.ts:3:3']],
  [{ target: 'es2024' }, './hooks.gen/index.js', []],
  [{ target: 'esnext', experimentalDecorators: true }, './hooks.gen/index.js', []],
  [{ target: 'esnext', noEmit: true }, './hooks.gen/index.js', []],
  [{ target: 'esnext' }, './hooks.gen/index.ts', []],
])('@Hook under %j, with #hooks at %s', async (compilerOptions, to, problems) => {
  const project = createProject({
    ...SHOP,
    'package.json': mapping(to),
    'tsconfig.json': { compilerOptions },
    'modules/tax/index.ts': "import { Hook } from 'hookc';\nexport class Tax {\n  @Hook('price') add() {}\n}",
  });
  expect(problemsOf(await project.compile())).toEqual(problems);
});
