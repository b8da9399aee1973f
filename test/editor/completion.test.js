import { describe, expect, test } from 'vitest';
import { API, openShop, SHOP } from './shop.js';

const GIFT = 'modules/gift/index.ts';
const HEAD = '// Cadeau 🎁\n';

function complete(editor, file, text) {
  editor.type(file, text);
  return editor.ask('completion', file, text);
}

const labelsOf = (items) => items?.map(({ label }) => label) ?? null;

async function accept(editor, file, text, label) {
  const item = (await complete(editor, file, text)).find((each) => each.label === label);
  editor.edit(file, [...(item.additionalTextEdits ?? []), item.textEdit]);
  expect(editor.raw(file)).not.toMatch(/(?<!\r)\n/);
  return editor.read(file);
}

describe('after export function <module>_', () => {
  test('come the declared hooks that the module lacks, with their doc comments', async () => {
    const { editor } = await openShop({ 'modules/gift/other.ts': 'export function gift_form_alter() {}' });
    const items = await complete(editor, GIFT, `${HEAD}export function gift_‸`);
    expect(labelsOf(items)).toEqual(['gift_checkout', 'gift_price']);
    expect(items[1]).toMatchObject({
      detail: 'waterfall, owned by cart',
      documentation: { value: 'Adjusts the price, in €.' },
    });
    expect(await complete(editor, GIFT, `${HEAD}export function helper_‸`)).toBe(null);
    expect(await complete(editor, 'main.ts', `${HEAD}export function gift_‸`)).toBe(null);
  });

  const IMPORT = "import type { Cart } from '../cart/api.ts';\n";
  test.each([
    [
      'function gift_p‸',
      'gift_price',
      `${IMPORT}${HEAD}export function gift_price(cents: number, cart: Cart) {\n  \n}`,
    ],
    ['function gift_‸', 'gift_checkout', `${IMPORT}${HEAD}export async function gift_checkout(cart: Cart) {\n  \n}`],
    ['const gift_‸', 'gift_form_alter', `${HEAD}export const gift_form_alter = (form: string[]) => {\n  \n};`],
    ['function gift_‸old(a) {}', 'gift_price', `${HEAD}export function gift_price(a) {}`],
  ])('"export %s" becomes %s, with its parameters', async (typed, label, expected) => {
    const { editor } = await openShop();
    expect(await accept(editor, GIFT, `${HEAD}export ${typed}`, label)).toBe(expected);
  });

  test('JavaScript gets no types, and a snippet puts the cursor in the body', async () => {
    const capabilities = { textDocument: { completion: { completionItem: { snippetSupport: true } } } };
    const { editor } = await openShop({}, { capabilities });
    const items = await complete(editor, 'modules/gift/index.js', `${HEAD}export function gift_‸`);
    expect(items.at(-1)).toMatchObject({
      insertTextFormat: 2,
      textEdit: { newText: 'gift_price(cents, cart) {\r\n  $0\r\n\\}' },
    });
  });

  test('the result passes tsc, even where the types cannot be imported', async () => {
    const { editor, project } = await openShop({
      [API]: `${SHOP[API]}
        interface Secret { code: number }
        type Listener = (cart: Cart, count?: number) => void;
        export const hidden = defineHook<(secret: Secret) => void>();
        export const aliased = defineHook<Listener>();
        export const around = defineHook<(cart: Cart) => void>({ kind: 'wrap' });
        export const many = defineHook<({ größe }: Cart, ...rest: string[]) => void>();`,
    });
    let text = HEAD;
    for (const hook of ['hidden', 'aliased', 'around', 'many', 'checkout'])
      text = await accept(editor, GIFT, `${text}\nexport function gift_‸`, `gift_${hook}`);
    expect(text).toContain("gift_hidden(secret: Parameters<ImplementationOf<'hidden'>>[0])");
    expect(await editor.problems()).toEqual([]);
    editor.saveAll();
    await editor.quit();
    await project.compile();
    expect(project.tsc()).toMatchObject({ stdout: '', status: 0 });
  });
});

describe('in a string', () => {
  const HOOKS = ['cart:checkout', 'form_alter', 'form_login_alter', 'price'];
  const MODULES = ['cart', 'coupon', 'gift', 'round', 'tax'];
  const TARGETS = ['coupon', 'round', 'tax', 'coupon:coupon_price', 'tax:TaxHooks.addVat', 'round:up'];
  const IMPORTS = `import { Hook, implement } from 'hookc';
    import * as registry from '#hooks/registry';
    import { invokeAll as fire, alter } from '#hooks/registry';
    import { price } from '../cart/api.ts';
    /* é🎁 */ `;

  test.each([
    ["export const a = implement('‸', () => {});", HOOKS],
    ["export class A { @Hook(['price', 'fo‸", HOOKS],
    ["fire('‸');", HOOKS],
    ["registry.invoke('tax', `‸`);", HOOKS],
    ["registry.invoke('‸", MODULES],
    ["alter('‸', []);", ['form', 'form_login']],
    ["export class A { @Hook(price, { before: '‸' }) a() {} }", TARGETS],
    ["export class A { @Hook('price', { after: ['tax', '‸", TARGETS],
    ["export const a = implement('checkout', () => {}, { requires: ['‸'] });", MODULES],
    ["fire('price', '‸');", null],
    ["console.log('‸');", null],
  ])('%s', async (line, expected) => {
    const { editor } = await openShop();
    expect(labelsOf(await complete(editor, GIFT, IMPORTS + line))).toEqual(expected);
  });

  test('of a manifest or a config come modules, hooks and targets', async () => {
    const { editor } = await openShop({ [GIFT]: '' });
    const labels = async (...where) => labelsOf(await complete(editor, ...where));
    const manifest = 'modules/gift/module.json';
    const others = MODULES.filter((name) => name !== 'gift');
    expect(await labels(manifest, '{ "label": "é🎁", "dependencies": ["‸"] }')).toEqual(others);
    expect(await labels(manifest, '{ "dependencies": { "‸')).toEqual(others);
    expect(await labels(manifest, '{ "dependencies": { "cart": "‸" } }')).toBe(null);
    expect(await labels(manifest, '{ "overrides": [{ "hook": "‸" }] }')).toEqual(HOOKS);
    expect(await labels(manifest, '{ "overrides": [{ "hook": "price", "target": "‸" }] }')).toEqual(TARGETS);
    expect(await labels('hookc.config.ts', "export default { disable: ['‸")).toEqual(MODULES);
  });

  test('the whole name is replaced', async () => {
    const { editor } = await openShop();
    const text = await accept(editor, GIFT, `${IMPORTS}fire('cart:‸chk', 1);`, 'cart:checkout');
    expect(text).toBe(`${IMPORTS}fire('cart:checkout', 1);`);
  });
});
