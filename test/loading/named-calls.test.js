// Under a plugin, `invokeAll`, `invoke` and `alter` with literal names are direct calls that do what the registry does.
import { expect, test } from 'vitest';
import { createProject } from '../support/project.js';

const project = createProject({
  'modules/core/api.ts': `import { defineHook } from 'hookc';
    export const price = defineHook<(cents: number) => number>({ kind: 'waterfall' });
    export const done = defineHook({ name: 'build:done', kind: 'collect', async: true });
    export const form_alter = defineHook({ kind: 'alter', variants: 'form_{id}_alter' });
    export const page_alter = defineHook({ kind: 'alter' });
    export const slow_alter = defineHook({ kind: 'alter', async: true });
    export const menu = defineHook({ kind: 'collect', open: true });
    export const report = defineHook({ kind: 'collect', async: true, group: 'admin' });
    export const stats = defineHook({ kind: 'collect', group: 'stats' });`,
  'modules/blog/index.ts': `import { Hook } from 'hookc';
    export const blog_price = (cents: number) => cents + 1;
    export const blog_done = async () => 'blog';
    export const blog_form_alter = (form: string[]) => void form.push('blog');
    export const blog_page_alter = (page: string[], extra: string) => void page.push('blog ' + extra);
    export const blog_menu = () => 'blog';
    export const blog_report = () => 'blog';
    export const blog_stats = () => 'blog';
    export const blog_cron = (...args: unknown[]) => args;
    export class Twice { @Hook('price') double(cents: number) { return cents * 2; } }`,
  'modules/shop/index.ts': `import { Hook } from 'hookc';
    export class Shop {
      count = 0;
      @Hook('price') counted() { return ++this.count; }
      @Hook('form_login_alter', { first: true }) login(form: string[]) { form.push('login'); }
      @Hook('home_alter', { before: 'blog' }) home(page: string[]) { page.push('home'); }
      @Hook('slow_alter') async slow(page: string[]) { await 0; page.push('slow'); }
    }`,
});

const CALLS = [
  "invokeAll('price', 1)",
  "invokeAll('build:done')",
  "invokeAll('form_alter', 'login', [])",
  "invokeAll('form_login_alter', [])",
  "invokeAll('form_other_alter', [])",
  "invokeAll('cron', 1, 2)",
  "invokeAll('absent')",
  "invokeAll('menu')",
  "invokeAll('report')",
  "invokeAll('stats')",
  "invoke('shop', 'price', 1)",
  "invoke('blog', 'price', 1)",
  "invoke('blog', 'cron', ...[1, 2])",
  "invoke('core', 'price', 1)",
  "invoke('blog', 'report')",
  "invoke('blog', 'menu')",
  "alter('page', [], 'extra')",
  "alter(['page', 'home'], [], 'extra')",
  "alter(['home', 'page', 'home'], [])",
  "alter(['page', 'slow'], [])",
  "alter(['form', 'form_login'], [])",
  "alter('absent', 7)",
];

/** What each call returns, resolves with or throws. `prefix` hides the calls from the plugin. */
async function outcomesOf(prefix) {
  const { calls } = await project.load(`import { alter, invoke, invokeAll, tap } from '#hooks/registry';
    tap('menu', () => 'tap');
    ${prefix && 'const hidden = { alter, invoke, invokeAll };'}
    export const calls = [${CALLS.map((call) => `() => ${prefix}${call}`).join(', ')}];`);
  const outcomes = {};
  for (const [at, call] of calls.entries()) {
    try {
      const result = call();
      outcomes[CALLS[at]] = { isPromise: result instanceof Promise, value: await result };
    } catch (error) {
      outcomes[CALLS[at]] = { error: error.message };
    }
  }
  return outcomes;
}

test('each gives what the registry gives', async () => {
  const direct = await outcomesOf('');
  expect(direct).toEqual(await outcomesOf('hidden.'));
  expect(direct["alter(['page', 'home'], [], 'extra')"].value).toEqual(['home', 'blog extra']);
  expect(direct["invoke('blog', 'price', 1)"].error).toContain('blog:Twice.double');
});

test('a bundle with only such calls has no registry', async () => {
  const source = `import { alter, invoke, invokeAll as fire } from '#hooks/registry';
    import * as registry from '#hooks/registry';
    console.log(fire('price', 1), invoke('blog', 'cron'), alter(['page', 'home'], []), registry.invokeAll(\`cron\`));`;
  const { code } = await project.bundle(source);
  expect(code).toContain('blog_cron(');
  expect(code).not.toMatch(/createLookup|blog_done/);
});

test('a local function of the same name is left alone', async () => {
  const { result } = await project.load(`import { invokeAll } from '#hooks/registry';
    const local = (invokeAll: (name: string) => string) => invokeAll('cron');
    export const result = [local((name) => name), invokeAll('cron', 1)];`);
  expect(result).toEqual(['cron', [[1]]]);
});
