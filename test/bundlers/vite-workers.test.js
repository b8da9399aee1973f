import { readdirSync } from 'node:fs';
import { runInNewContext } from 'node:vm';
import hookc from 'hookc/vite';
import { build } from 'vite';
import { expect, test } from 'vitest';
import { createProject } from '../support/project.js';
import { shop } from './shop.js';

test.each([
  ["the page's options", undefined, 'tax'],
  ["the page's options, beside other plugins", () => [{ name: 'other' }], 'tax'],
  ['options of its own', () => [hookc({ disable: ['tax'] })], 'coupon'],
])('vite build gives a Web Worker its hooks, with %s', async (_, plugins, expected) => {
  const project = createProject({
    ...shop,
    'index.html': '<script type="module" src="/page.ts"></script>',
    'page.ts': "new Worker(new URL('./main.ts', import.meta.url), { type: 'module' });",
  });
  const config = { configFile: false, logLevel: 'silent', worker: { plugins } };
  await build({ ...config, root: project.root, plugins: [hookc({ disable: ['coupon'] })] });
  const worker = readdirSync(project.path('dist/assets')).find((name) => name.startsWith('main-'));
  const printed = [];
  runInNewContext(project.read(`dist/assets/${worker}`), { console: { log: (text) => printed.push(text) } });
  expect(printed).toEqual([expected]);
});
