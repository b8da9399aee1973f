import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { createProject, problemsOf } from '../support/project.js';

const SHOP = {
  'modules/shop/api.ts': "import { defineHook } from 'hookc';\nexport const price = defineHook({ kind: 'waterfall' });",
  'modules/tax/tax.rules.ts': 'export const tax_price = (cents: number) => cents * 2;',
  'modules/tip/index.mts': 'export const tip_price = (cents: number) => cents + 1;',
};
const tsconfig = (compilerOptions) => ({ 'tsconfig.json': { compilerOptions } });
const mapping = (target) => ({ 'package.json': { type: 'module', imports: { '#hooks': target } } });
const bundler = tsconfig({ module: 'esnext', moduleResolution: 'Bundler' });

function generatedCode(project) {
  const paths = readdirSync(project.path('hooks.gen'), { recursive: true }).filter((path) => path.endsWith('.ts'));
  return paths.map((path) => project.read(`hooks.gen/${path}`)).join('\n');
}

test.each([
  ['nodenext', tsconfig({ module: 'nodenext' }), '.js'],
  ['a bundler', bundler, ''],
  ['module: preserve', tsconfig({ module: 'preserve' }), ''],
  ['a bundler tsconfig whose output Node runs', { ...bundler, ...mapping({ default: './dist/index.js' }) }, '.js'],
  ['allowImportingTsExtensions', tsconfig({ module: 'preserve', allowImportingTsExtensions: true }), '.ts'],
  ['Node with no tsconfig', mapping('./hooks.gen/index.ts'), '.ts'],
  ['Deno', { 'deno.jsonc': '// Mine.\n{ "imports": { "#hooks": "./hooks.gen/index.ts" } }' }, '.ts'],
  ['a project that says nothing', {}, '.js'],
  ['a config with "none"', { 'hookc.config.json': { importExtension: 'none' } }, ''],
  ['a config with "js"', { ...bundler, 'hookc.config.json': { importExtension: 'js' } }, '.js'],
  ['a config with "ts"', { ...bundler, 'hookc.config.json': { importExtension: 'ts' } }, '.ts'],
])('generated imports fit %s', async (_, files, extension) => {
  const project = createProject({ ...SHOP, ...files });
  expect((await project.load()).hooks.price(10)).toBe(21);
  expect(generatedCode(project)).toContain(`/tax/tax.rules${extension}'`);
  expect(generatedCode(project)).toContain(`/tip/index${extension === '.ts' ? '.mts' : '.mjs'}'`);
});

test('any other extension is refused', async () => {
  const project = createProject({ ...SHOP, 'hookc.config.json': { importExtension: '.ts' } });
  expect(problemsOf(await project.compile())).toEqual([expect.stringContaining('hookc.config.json:2:3')]);
});
