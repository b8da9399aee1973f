// Modules import the dispatchers that import them, so every real application has import cycles.
import { readdirSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { createProject } from '../support/project.js';

const IMPORTS = { '#hooks': './hooks.gen/index.js', '#hooks/*': './hooks.gen/*.js' };

describe('a JavaScript project', async () => {
  const project = createProject({
    'package.json': { type: 'module', imports: IMPORTS },
    'modules/a/index.js': `
      import { defineHook, implement } from 'hookc';
      import { inner } from '#hooks';
      export const outer = defineHook({ kind: 'collect', open: true });
      export const view = defineHook({ kind: 'merge', variants: 'view_{mode}', onError: 'continue' });
      export const around = defineHook({ kind: 'wrap', async: true, group: 'lazy' });
      export const a_outer = (...args) => inner(...args);
      export const a_view = () => ({ any: true });
      export const last = implement('inner', (text) => text + '!', { last: true });`,
    'modules/b/index.mjs': `
      import { defineHook } from 'hookc';
      import { invokeAll } from '#hooks/registry';
      export const inner = defineHook({ kind: 'waterfall' });
      export function b_inner(text, ...rest) { return text + rest.join('') + invokeAll('undeclared'); }
      export const b_undeclared = () => 'u';
      export const b_view_full = () => ({ full: true });`,
    'modules/b/lazy.js': `
      import { outer } from '#hooks';
      export const b_around = (next, text) => next(outer(text, 1, 2, 3));`,
  });
  const result = await project.compile();

  test('gets JavaScript, with types only in declaration files', () => {
    expect(result.diagnostics).toEqual([]);
    const files = readdirSync(project.path('hooks.gen'), { recursive: true });
    expect(files).toEqual(expect.arrayContaining(['index.js', 'registry.js']));
    expect(files.filter((file) => /(?<!\.d)\.ts$/.test(file))).toEqual([]);
  });

  test.each([
    '#hooks',
    '#hooks/registry',
    '#hooks/groups/lazy',
    './modules/a/index.js',
    './modules/b/index.mjs',
    './modules/b/lazy.js',
  ])('runs in plain Node, without eval, when %s is imported first', (first) => {
    project.write({
      'main.js': `
          import '${first}';
          import { around, view } from '#hooks';
          import { tap } from '#hooks/registry';
          tap('outer', () => 'tap');
          console.log(JSON.stringify([await around((list) => list, '>'), view('full'), view(['full'])]));`,
    });
    const { stdout, stderr } = project.node('--disallow-code-generation-from-strings', 'main.js');
    expect(stderr).toBe('');
    expect(JSON.parse(stdout)).toEqual([['>123u!', 'tap'], { any: true, full: true }, { any: true, full: true }]);
  });
});

describe('a bundled TypeScript project', () => {
  const project = createProject({
    'modules/a/index.ts': `
      import { defineHook, Hook } from 'hookc';
      import { inner } from '#hooks';
      export const outer = defineHook<() => unknown>({ kind: 'collect' });
      export class A { @Hook(outer) run() { return inner(); } }`,
    'modules/b/index.ts': `
      import { defineHook, Hook, implement } from 'hookc';
      import { invokeAll } from '#hooks/registry';
      import { outer } from '../a/index.js';
      export const inner = defineHook<() => unknown>({ kind: 'first' });
      export const plain = implement(outer, () => 'b');
      export class B {
        @Hook(inner) run() { return invokeAll('undeclared'); }
        @Hook('undeclared') static named() { return 'static'; }
      }`,
  });

  test.each(['#hooks', '#hooks/registry', './modules/a/index.js', './modules/b/index.js'])(
    'runs when %s is imported first',
    async (first) => {
      const { outer } = await project.load(`import '${first}'; export { outer } from '#hooks';`);
      expect(outer()).toEqual([['static'], 'b']);
    },
  );
});
