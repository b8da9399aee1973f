import { existsSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { createProject } from '../support/project.js';
import { broken, shop } from './shop.js';

const project = createProject(shop);
const explain = async (where, ...args) => JSON.parse((await where.command('explain', '--json', ...args)).stdout);
const idsOf = ({ implementations }) => implementations.map(({ id }) => id);
const movesOf = ({ implementations }) =>
  Object.fromEntries(implementations.map(({ id, reasons }) => [id, reasons.slice(1).map(({ text }) => text)]));

/** Each entry is a module with one implementation of `step`, and that one's options. */
function createSteps(options, more = {}) {
  const files = Object.entries(options).map(([name, { hook = 'step', ...rule }]) => [
    `modules/${name}/index.js`,
    `import { implement } from 'hookc';\nexport const run = implement('${hook}', () => {}, ${JSON.stringify(rule)});`,
  ]);
  return createProject({ ...Object.fromEntries(files), ...more });
}

test('a hook: the order, what placed each one, and what was left out', async () => {
  expect(await project.command('explain', 'price')).toMatchObject({
    status: 0,
    stderr: '',
    stdout: `Hook price  waterfall, owned by shop  modules/shop/api.ts:9
  Adjusts the price of a cart.

Runs in this order:
  1. cash:roundUp  modules/cash/index.ts:2
       module order: cash is 1 of 5 (weight 0)
       its own rule: last (a later rule replaces it)  modules/cash/index.ts:2
       an override of the application: first  hookc.config.json:6
  2. coupon:coupon_price  modules/coupon/index.ts:1
       module order: coupon is 2 of 5 (weight 0)
  3. tax:TaxHooks.addVat  modules/tax/hooks.ts:4
       module order: tax is 5 of 5 (weight -5, follows shop)
       its own rule: after coupon, absent (absent does not run here, so it is ignored)  modules/tax/hooks.ts:3

Does not run:
   - cash:wrapping  modules/cash/index.ts:3
       it requires "gift", which is disabled
   - legacy:legacy_price  modules/legacy/index.ts:1
       an override of the application removes it  hookc.config.json:11
   - gift:gift_price  modules/gift/index.ts:1
       it is in the module "gift", which is disabled
`,
  });
  expect(existsSync(project.path('hooks.gen'))).toBe(false);
});

test('a repair, a lost end and the override of a module are named', async () => {
  const overrides = [{ hook: 'step', target: 'b', last: true }];
  const steps = createSteps(
    { a: { after: 'b' }, b: {}, c: { first: true }, d: { first: true } },
    { 'modules/e/module.json': { overrides } },
  );
  expect(movesOf((await explain(steps, 'step')).hooks[0])).toEqual({
    'd:run': ['its own rule: first'],
    'c:run': ['its own rule: first (d:run took that end later)'],
    'b:run': ['an override of the module "e": last (a:run took that end later)'],
    'a:run': ['its own rule: after b', 'a later move broke that rule, so the order was repaired to keep it'],
  });
  expect((await explain(steps, 'e')).module.overrides).toMatchObject([
    { text: 'b on step: last', file: 'modules/e/module.json' },
  ]);
});

describe('a list of variants', () => {
  test.each([
    'form_alter cart checkout',
    'form_alter form_cart_alter form_checkout_alter',
    'form_alter,form_cart_alter,form_checkout_alter',
    'form_alter cart,checkout cart',
    'form form_cart form_checkout',
  ])('may be written as "%s"', async (line) => {
    const [hook] = (await explain(project, ...line.split(' '))).hooks;
    expect(hook.names).toEqual(['form_alter', 'form_cart_alter', 'form_checkout_alter']);
    expect(idsOf(hook)).toEqual(['tax:TaxHooks.addField', 'coupon:coupon_form_alter', 'coupon:coupon_form_cart_alter']);
  });

  test('has the order that the dispatcher runs', async () => {
    const { hooks } = await createProject(shop).load();
    expect(hooks.form_alter(['cart', 'checkout'], [])).toEqual(['tax', 'coupon', 'coupon cart']);
  });

  test('may be the types of alter()', async () => {
    const [hook] = (await explain(project, 'page', 'receipt')).hooks;
    expect(idsOf(hook)).toEqual(['cash:cash_receipt_alter', 'coupon:coupon_page_alter']);
  });

  test('may name one that nothing implements', async () => {
    const notes = ['Nothing implements "crat", so it adds nothing. Did you mean "cart"?'];
    expect((await explain(project, 'form_alter', 'crat')).hooks).toMatchObject([{ names: ['form_alter'], notes }]);
    expect((await explain(project, 'form_crat_alter')).hooks).toMatchObject([{ notes }]);
  });

  test('shows a cycle that only the combination has', async () => {
    const steps = createSteps({ a: { hook: 'x_alter', after: 'b' }, b: { hook: 'y_alter', after: 'a' } });
    const { status, stderr } = await steps.command('explain', 'x', 'y');
    expect(status).toBe(1);
    expect(stderr).toContain('order-cycle');
  });
});

test('an id is marked among the others, whether it runs or not', async () => {
  expect((await project.command('explain', 'tax:TaxHooks.addVat')).stdout).toContain('\n> 3. tax:TaxHooks.addVat');
  expect((await project.command('explain', 'wrapping')).stdout).toMatch(/\n> +- cash:wrapping.*\n +it requires "gift"/);
  expect((await explain(project, 'tax:TaxHooks')).ids).toEqual(['tax:TaxHooks.addVat', 'tax:TaxHooks.addField']);
});

test('a module: why it is on or off, and what it does', async () => {
  expect((await explain(project, 'tax')).module).toMatchObject({
    position: 5,
    dependencies: ['shop'],
    implementations: [{ hook: 'form_checkout_alter' }, { hook: 'price', position: 3, of: 3 }],
  });
  expect((await project.command('explain', 'gift')).stdout).toMatch(
    /^Module gift {2}disabled: "disable" in the config names it/,
  );
  expect((await explain(project, 'cash', '--profile', '2024')).module.status).toContain(
    '"enable" of the profile "2024" names neither',
  );
  expect((await explain(project, 'shop', '--profile', '2024')).module).toMatchObject({
    status: 'enabled: it is a dependency of tax',
    declares: ['build:done', 'form_alter', 'price'],
  });
});

test('a hook and a module of one name are both explained', async () => {
  expect(await explain(createSteps({ step: {} }), 'step')).toMatchObject({
    hooks: [{ names: ['step'] }],
    module: { name: 'step' },
  });
});

test.each([
  ['prise', 'Did you mean "price"?'],
  ['cupon', 'Did you mean "coupon"?'],
  ['tax:TaxHooks.adVat', 'Did you mean "tax:TaxHooks.addVat"?'],
  ['tax:somethingElse', 'is named tax_<hook> or marked with @Hook'],
  ['nothing_like_it', 'Run "hookc list"'],
])('the wrong name %s gets help', async (name, hint) => {
  expect(await project.command('explain', name)).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining(hint),
  });
});

test('a constant that would count only for a declared hook is told so', async () => {
  const other = createProject({ 'modules/a/index.js': 'export const a_save = debounce(() => {});' });
  expect((await other.command('explain', 'a_save')).stderr).toContain('counts only for a declared hook');
});

test('it answers in spite of errors, and does not blame a name that they may hide', async () => {
  const other = createProject({ ...shop, ...broken });
  expect(await other.command('explain', 'price')).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('3. tax:TaxHooks.addVat'),
    stderr: expect.stringMatching(/syntax-error[^]*may be incomplete/),
  });
  const hidden = await other.command('explain', 'broken:broken_price', '--json');
  expect(hidden.status).toBe(1);
  expect(JSON.parse(hidden.stdout).diagnostics).toMatchObject([{ code: 'syntax-error' }]);
});
