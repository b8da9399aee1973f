import { expect, test } from 'vitest';
import { createProject, orderOf } from '../support/project.js';
import { report } from './read.js';

const options = { module: 'nodenext', strict: true, noEmit: true, types: [], noUnusedParameters: true };
const project = createProject({
  'tsconfig.json': { compilerOptions: { ...options, noImplicitReturns: true } },
  'modules/core/api.ts': `import { defineHook } from 'hookc';
    interface Cart { items: string[] }
    type Listener = (cart: Cart, note?: string) => void;
    export const each = defineHook<Listener>();
    export const collect = defineHook<(cart: Cart) => string>({ kind: 'collect' });
    export const merge = defineHook<() => { title?: string }>({ kind: 'merge', async: true });
    export const first = defineHook<({ items }: Cart, ...more: number[]) => string | undefined>({ kind: 'first' });
    export const price = defineHook<(cents: number, cart: Cart) => number>({ kind: 'waterfall' });
    export const title = defineHook<(text: string) => string | undefined>({ kind: 'waterfall', async: true });
    export const form_alter = defineHook<(form: Cart) => void>({ kind: 'alter', variants: 'form_{id}_alter' });
    export const loop = defineHook<(this: void, round: number) => true | undefined>({ kind: 'loop' });
    export const wrap = defineHook<(url: string, ...tries: number[]) => string>({ kind: 'wrap' });
    export const send = defineHook<(url: string) => string>({ kind: 'wrap', async: true });
    export const generic = defineHook<<Value>(value: Value) => Value>({ kind: 'waterfall' });
    export const overloaded = defineHook<{ (a: string): void; (a: number, b: number): void }>();
    export const untyped = defineHook();
    export const untypedWrap = defineHook({ kind: 'wrap' });
    export const buildDone = defineHook<() => void>({ name: "build:it's done", async: true });
    export function core_form_cart_alter() {}
    export function core_undeclared() {}`,
});
const { data, hooks } = await report(project);

test('a signature shows what to implement and how to call it', () => {
  expect(hooks.each.signature).toEqual({
    implementation: '(cart: Cart, note?: string | undefined) => void',
    dispatcher: 'each(cart: Cart, note?: string | undefined): void',
  });
  expect(hooks.collect.signature.dispatcher).toBe('collect(cart: Cart): string[]');
  expect(hooks.title.signature.dispatcher).toBe('title(text: string): Promise<string>');
  expect(hooks.form_alter.signature.dispatcher).toBe('form_alter(key: string | string[], form: Cart): Cart');
  expect(hooks.form_cart_alter.signature).toEqual({ implementation: '(form: Cart) => void' });
  expect(hooks.wrap.signature.implementation).toMatch(/^\(next: .*, url: string, \.\.\.tries: number\[\]\) => string$/);
  expect(hooks["build:it's done"].signature.implementation).toBe('() => void | Promise<void>');
  expect(hooks.undeclared.signature).toBeUndefined();
});

test('every starter compiles, joins its hook, and leaves a result as it is', async () => {
  project.write(Object.fromEntries(data.hooks.map(({ starter }, at) => [`modules/mine/${at}.ts`, starter])));
  const result = await project.compile();
  expect(result.diagnostics).toEqual([]);
  for (const ids of Object.values(orderOf(result))) expect(ids.at(-1)).toMatch(/^mine:on/);
  expect(project.tsc()).toMatchObject({ status: 0, stdout: '' });

  const application = await project.load();
  expect(application.hooks.price(5, { items: [] })).toBe(5);
  expect(application.hooks.wrap((url, tries) => url.repeat(tries), 'ab', 2)).toBe('abab');
  expect(application.hooks.untypedWrap((text) => text, 'core')).toBe('core');
  expect(await application.hooks.send((url) => url, 'a')).toBe('a');
});
