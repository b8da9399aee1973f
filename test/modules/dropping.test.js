import { describe, expect, test } from 'vitest';
import { createProject, orderOf, problemsOf } from '../support/project.js';

describe('an implementation', () => {
  const project = createProject({
    'modules/search/api.ts': `import { defineHook } from 'hookc';
      export const index = defineHook<() => string>({ kind: 'collect', variants: 'index_{type}' });
      export class Indexer {}
      export interface Searchable {}
      export const search_cron = () => 'search';`,
    'modules/middle/index.ts': `import { Indexer, type Searchable } from '../search/api.js';
      export class Middle extends Indexer {}
      export interface Wider extends Searchable {}`,
    'modules/blog/plain.ts': "export const blog_cron = () => 'plain';",
    'modules/blog/optional.ts': `import { Hook, implement } from 'hookc';
      import { Middle, type Wider } from '../middle/index.js';
      console.assert(true, 'the optional file');
      export const blog_index = () => 'owned';
      export const blog_index_node = () => 'variant';
      export const needs = implement('cron', () => 'requires', { requires: ['middle', 'search'] });
      export const acts = implement('cron', () => 'acts', { module: 'search' });
      export const never = implement('cron', () => 'never', { requires: 'elsewhere' });
      export class Child extends Middle { @Hook('cron') run() { return 'extends'; } }
      export class Typed implements Wider { @Hook('cron') run() { return 'implements'; } }`,
  });
  const off = { disable: ['search'] };

  test('lists the modules that provide it', async () => {
    const { manifest } = await project.compile();
    const { implementations } = manifest.hooks.find(({ name }) => name === 'cron');
    expect(
      Object.fromEntries(implementations.map(({ id, providers }) => [id, providers.toSorted().join(' ')])),
    ).toEqual({
      'blog:blog_cron': 'blog',
      'blog:needs': 'blog middle search',
      'blog:acts': 'blog search',
      'blog:Child.run': 'blog middle search',
      'blog:Typed.run': 'blog middle search',
      'search:search_cron': 'search',
    });
  });

  test('is dropped without any of them, or without the owner of its hook, and the manifest says why', async () => {
    const result = await project.compile(off);
    expect(orderOf(result)).toEqual({ cron: ['blog:blog_cron'], index: [], index_node: [] });
    const reasons = result.manifest.hooks.flatMap(({ dropped }) => dropped.map(({ id, reason }) => [id, reason]));
    expect(Object.fromEntries(reasons)).toEqual({
      'search:search_cron': 'it is in the module "search", which is disabled',
      'blog:needs': 'it requires "search", which is disabled',
      'blog:never': 'it requires "elsewhere", which does not exist',
      'blog:acts': 'it acts for "search", which is disabled',
      'blog:Child.run': 'its class extends or implements something from "search", which is disabled',
      'blog:Typed.run': 'its class extends or implements something from "search", which is disabled',
      'blog:blog_index': 'the hook is owned by "search", which is disabled',
      'blog:blog_index_node': 'the hook is owned by "search", which is disabled',
    });
  });

  test("leaves its file out of the bundle when dropped, while the owner's dispatcher stays, empty", async () => {
    const { hooks, registry } = await project.load(undefined, { options: off });
    expect([hooks.index('node'), hooks.index(['node']), registry.invokeAll('cron')]).toEqual([[], [], ['plain']]);
    expect((await project.bundle(undefined, { options: off })).code).not.toContain('the optional file');
    expect((await project.bundle()).code).toContain('the optional file');
  });

  test('that an override removes says who did it', async () => {
    const { manifest } = await project.compile({ overrides: [{ hook: 'index', target: 'blog', remove: true }] });
    expect(manifest.hooks.find(({ name }) => name === 'index').dropped).toMatchObject([
      { id: 'blog:blog_index', reason: 'an override of the application removes it' },
    ]);
  });
});

describe("importing from another module's files", () => {
  const problemsWith = async (text, manifest = {}) =>
    problemsOf(
      await createProject({
        'modules/mail/send.ts': 'export function send() {} export interface Message {}',
        'modules/mail/api.ts': `import { defineHook, Hook } from 'hookc';
          export const sent = defineHook();
          export const OnSent = () => Hook(sent);`,
        'modules/newsletter/module.json': { dependencies: ['mail'] },
        'modules/blog/module.json': manifest,
        'modules/blog/index.ts': text,
      }).compile({ profiles: { small: { enable: ['blog'] } } }),
    );
  const SEND = "import { send } from '../mail/send.js';";

  test.each([
    `${SEND} send();`,
    "import * as mail from '../mail/send.js'; mail.send();",
    "export { send } from '../mail/send.js';",
    "export * from '../mail/send.js';",
    `${SEND} export function blog_cron() { send(); }`,
  ])('%s gets a warning', async (text) => {
    expect(await problemsWith(text)).toEqual([
      expect.stringMatching(/^undeclared-dependency modules\/blog\/index.ts:1:/),
    ]);
  });

  test.each([
    ['a dependency', SEND, { dependencies: ['mail'] }],
    ['the dependency of a dependency', SEND, { dependencies: ['newsletter'] }],
    [
      'what it requires',
      `${SEND} import { implement } from 'hookc'; export const x = implement('cron', send, { requires: 'mail' });`,
    ],
    ['a type', "import type { send } from '../mail/send.js'; import { Message } from '../mail/send.js';"],
    ['a definition and a custom decorator', "import { sent, OnSent } from '../mail/api.js';"],
  ])('%s gets none', async (_name, text, manifest) => {
    expect(await problemsWith(text, manifest)).toEqual([]);
  });
});
