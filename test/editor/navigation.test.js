import { describe, expect, test } from 'vitest';
import { API, COUPON, openShop, ROUND, TAX } from './shop.js';

const IN_ORDER = [`${COUPON}:2 coupon_price`, `${TAX}:6 addVat`, `${ROUND}:2 up`];
const PRICE = [`${API}:7 price`];

describe('go to implementation', () => {
  test('lists them as they run, from a call, a definition, a name or one of them', async () => {
    const { editor } = await openShop();
    for (const [file, piece] of [
      ['main.ts', 'pr‸ice(1001'],
      ['main.ts', "invokeAll('pr‸ice'"],
      [API, 'const ‸price'],
      [ROUND, "'price‸'"],
      [TAX, '@Hook(pri‸ce'],
      [COUPON, 'coupon_‸price'],
    ])
      expect(await editor.places('implementation', file, piece), piece).toEqual(IN_ORDER);
  });

  test('follows aliases, barrels, namespaces and import()', async () => {
    const { editor } = await openShop({ 'barrel.ts': "export { price as cost } from '#hooks';" });
    editor.type(
      'main.ts',
      `import { cost } from './barrel.ts';
      import * as hooks from '#hooks';
      cost(1); hooks.price(2);
      async function later() { const { price: late } = await import('#hooks'); late(3); }
      function other(cost) { cost(4); }`,
    );
    for (const piece of ['‸cost(1)', '‸price(2)', '‸late(3)'])
      expect(await editor.places('implementation', 'main.ts', piece), piece).toEqual(IN_ORDER);
    expect(await editor.places('implementation', 'main.ts', '‸cost(4)')).toBe(null);
  });

  test("takes in the variants of a call's key", async () => {
    const { editor } = await openShop();
    const [base, login] = [`${COUPON}:3 coupon_form_alter`, `${TAX}:8 tax_form_login_alter`];
    expect(await editor.places('implementation', 'main.ts', "‸form_alter('login'")).toEqual([base, login]);
    expect(await editor.places('implementation', 'main.ts', "‸form_alter('other'")).toEqual([base]);
  });

  test('follows unsaved text: a new order, and lines that only moved', async () => {
    const { editor } = await openShop();
    const places = () => editor.places('implementation', API, 'const ‸price');
    await places();
    editor.replace(COUPON, '// R', '\n\n// R');
    await editor.problems();
    expect((await places())[0]).toBe(`${COUPON}:4 coupon_price`);
    editor.replace(ROUND, 'last', 'first');
    expect((await places())[0]).toBe(`${ROUND}:2 up`);
  });
});

test('go to definition leads to a declaration, a target or a manifest', async () => {
  const { editor } = await openShop({ 'modules/gift/index.ts': 'export function gift_checkout() {}' });
  editor.replace(ROUND, 'last: true', "after: 'tax:TaxHooks.addVat'");
  for (const [file, piece, expected] of [
    [COUPON, 'coupon_pr‸ice', PRICE],
    [ROUND, "'pr‸ice'", PRICE],
    ['main.ts', '‸price(1001', PRICE],
    [TAX, 'add‸Vat', PRICE],
    [TAX, 'tax_form_‸login_alter', [`${API}:11 form_alter`]],
    ['modules/gift/index.ts', 'gift_‸checkout', [`${API}:9 checkout`]],
    [ROUND, 'tax:‸TaxHooks', [`${TAX}:6 addVat`]],
    ['modules/round/module.json', '"ca‸rt"', [expect.stringContaining('modules/cart/module.json:1')]],
    [COUPON, 'return ‸cents', null],
  ])
    expect(await editor.places('definition', file, piece), piece).toEqual(expected);
});

describe('hover and code lens', () => {
  test('give the turn of each implementation, and the count of each hook', async () => {
    const { editor } = await openShop();
    expect(await editor.lenses(COUPON)).toEqual([
      'coupon_price: runs 1st of 3, before tax',
      'coupon_form_alter: runs 1st of 1',
    ]);
    expect(await editor.lenses(TAX)).toContain('addVat: runs 2nd of 3, after coupon');
    expect(await editor.lenses(API)).toEqual([
      'price: 3 implementations',
      'checkout: nothing runs on it',
      'form_alter: 1 implementation, 1 variant',
    ]);
    editor.type(ROUND, 'export function round_down() {}');
    expect(await editor.lenses(ROUND)).toEqual(['round_down: runs 1st of 1 on an undeclared hook']);
  });

  test('show a hook with its doc comment and its order', async () => {
    const { editor } = await openShop();
    const { contents, range } = await editor.ask('hover', 'main.ts', "'pr‸ice'");
    expect(editor.slice('main.ts', range)).toBe('price');
    expect(contents.value.split('\n\n')).toEqual([
      'Hook **price**: waterfall, owned by cart',
      'Adjusts the price, in €.',
      'Runs in this order:',
      '1. coupon:coupon_price\n2. tax:TaxHooks.addVat\n3. round:up',
    ]);
  });

  test('give reasons in the words of hookc explain', async () => {
    const { editor, project } = await openShop({ 'hookc.config.json': { disable: ['round'] } });
    const explained = (await project.command('explain', 'price')).stdout;
    const [title, reasons] = (await editor.hover(TAX, 'add‸Vat')).split('\n\n');
    expect(title).toBe('**tax:TaxHooks.addVat** on **price** runs 2nd of 2, after coupon');
    for (const reason of reasons.split('\n')) expect(explained).toContain(reason.slice(2));

    const [, why] = /^up: does not run: (.+disabled.*)$/.exec((await editor.lenses(ROUND))[0]);
    expect(explained).toContain(why);
    expect(await editor.hover(ROUND, 'const ‸up')).toContain(`does not run: ${why}`);
  });

  test("keep a project's text from being Markdown", async () => {
    const { editor } = await openShop({ 'modules/cart/module.json': { label: '![x](y) <b>' } });
    expect(await editor.hover('modules/round/module.json', '"‸cart"')).toContain(String.raw`!\[x\](y) \<b\>`);
  });
});
