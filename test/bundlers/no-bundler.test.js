import { expect, test } from 'vitest';
import { createProject } from '../support/project.js';
import { shop } from './shop.js';

const manifestFor = (folder, extension) => ({
  type: 'module',
  imports: { '#hooks': `./${folder}/index.${extension}`, '#hooks/*': `./${folder}/*.${extension}` },
});
const QUIET = { status: 0, stderr: '' };

test('plain Node runs JavaScript modules, with a group and with eval forbidden', async () => {
  const project = createProject({
    'package.json': manifestFor('hooks.gen', 'js'),
    'modules/shop/api.js': `import { defineHook } from 'hookc';
export const label = defineHook({ kind: 'collect' });
export const report = defineHook({ kind: 'collect', async: true, group: 'admin' });`,
    'modules/coupon/index.mjs': "export const coupon_label = () => 'coupon';\nexport const coupon_report = () => 1;",
    'modules/tax/odd #1 100%.js':
      "import { implement } from 'hookc';\nexport const tax = implement('label', () => 'tax', { first: true });",
    'main.js': `import { label, report } from '#hooks';
import { invokeAll } from '#hooks/registry';
console.log(label().join(), invokeAll('label').join(), await report());`,
  });
  expect((await project.command('build')).status).toBe(0);
  expect(project.node('--disallow-code-generation-from-strings', 'main.js')).toMatchObject({
    ...QUIET,
    stdout: 'tax,coupon tax,coupon [ 1 ]\n',
  });
});

test.each([
  ['standard decorators', {}],
  ['experimentalDecorators', { experimentalDecorators: true, emitDecoratorMetadata: true }],
  ['rewritten extensions', { rewriteRelativeImportExtensions: true }],
])("Node runs tsc's output, with %s", async (_, more) => {
  const project = createProject({
    ...shop,
    'package.json': manifestFor('dist/hooks.gen', 'js'),
    'tsconfig.json': {
      compilerOptions: { target: 'es2022', module: 'nodenext', strict: true, rootDir: '.', outDir: 'dist', ...more },
    },
  });
  expect((await project.command('build')).status).toBe(0);
  expect(project.tsc()).toMatchObject({ ...QUIET, stdout: '' });
  expect(project.node('dist/main.js')).toMatchObject({ ...QUIET, stdout: 'coupon,tax\n' });
});

test('tsx runs the sources', async () => {
  const project = createProject({ ...shop, 'package.json': manifestFor('hooks.gen', 'ts') }, { link: ['tsx'] });
  expect((await project.command('build')).status).toBe(0);
  expect(project.node('--import', 'tsx', 'main.ts')).toMatchObject({ ...QUIET, stdout: 'coupon,tax\n' });
});
