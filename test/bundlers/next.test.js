// What `hookc/next` does as a config loads. test/stacks runs it in Next.js.
import { existsSync } from 'node:fs';
import { expect, test } from 'vitest';
import { createProject } from '../support/project.js';

const OWN = "{ basePath: '/shop', transpilePackages: ['ui'], turbopack: { rules: { '*.svg': { loaders: ['svg'] } } } }";

/** Loads web/next.config.mjs from the folder above, as `next <command> web` does. */
function load(command, config, files = {}) {
  const project = createProject({
    'web/next.config.mjs': `import hookc from 'hookc/next';\nexport default hookc(${config});`,
    'web/hookc.config.json': { packages: ['cart'] },
    'web/modules/blog/index.js': 'export function blog_cron() {}',
    'web/modules/blog/api.js': "import { defineHook } from 'hookc';\nexport const cron = defineHook();",
    'node_modules/cart/package.json': { name: 'cart', hookc: {} },
    'node_modules/cart/index.js': 'export function cart_cron() {}',
    'next.mjs': `process.env.NODE_ENV = process.argv[2] === 'dev' ? 'development' : 'production';
process.env.TURBOPACK = 'auto';
const { default: config } = await import('./web/next.config.mjs');
console.log(JSON.stringify(await (typeof config === 'function' ? config('/shop') : config)));`,
    ...files,
  });
  return { ...project.node('next.mjs', command), isBuilt: existsSync(project.path('web/hooks.gen/index.js')) };
}

test.each([
  ['an object', OWN],
  ['a promise', `Promise.resolve(${OWN})`],
  ['a function', `async (basePath) => ({ ...${OWN}, basePath })`],
])('%s keeps all that it has, and the hooks beside it are compiled', (_, config) => {
  const { stdout, stderr, isBuilt } = load('build', config);
  expect(stderr).toBe('');
  const { turbopack, ...rest } = JSON.parse(stdout);
  expect(rest).toEqual({ basePath: '/shop', transpilePackages: ['ui', 'cart'] });
  expect(Object.keys(turbopack.rules)).toEqual(['*.svg', expect.stringContaining('tsx')]);
  expect(isBuilt).toBe(true);
});

test('next start writes nothing', () => {
  expect(load('start', OWN)).toMatchObject({ status: 0, isBuilt: false });
});

test('an error fails a build, but lets dev start, and end', () => {
  const broken = { 'web/modules/blog/index.js': 'export function blog_cron( {}' };
  const stderr = expect.stringContaining('modules/blog/index.js:1:');
  expect(load('build', OWN, broken)).toMatchObject({ status: 1, stderr });
  expect(load('dev', OWN, broken).status).toBe(0);
});
