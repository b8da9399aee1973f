// A small application with every reason for which an implementation can move or be left out.
const declare = "import { defineHook } from 'hookc';\n";
const implement = "import { Hook, implement } from 'hookc';\n";

export const shop = {
  'hookc.config.json': {
    disable: ['gift'],
    overrides: [
      { hook: 'price', target: 'cash:roundUp', first: true },
      { hook: 'price', target: 'legacy', remove: true },
    ],
    profiles: { 2024: { enable: ['tax'] } },
  },
  'modules/shop/module.json': { version: '1.2.0', description: 'Sells things.' },
  'modules/shop/api.ts': `${declare}
/**
 * Adjusts the price
 * of a cart.
 *
 * @param cents So far.
 */
export const price = defineHook<(cents: number) => number | undefined>({ kind: 'waterfall' });
export const form_alter = defineHook<(form: string[]) => void>({ kind: 'alter', variants: 'form_{id}_alter' });
export const buildDone = defineHook<() => void>({ name: 'build:done', async: true });
`,
  'modules/coupon/index.ts': `export function coupon_price(cents: number) { return cents - 500; }
export function coupon_form_alter(form: string[]) { form.push('coupon'); }
export function coupon_form_cart_alter(form: string[]) { form.push('coupon cart'); }
export function coupon_page_alter() {}
`,
  'modules/tax/module.json': { dependencies: ['shop'], weight: -5 },
  'modules/tax/hooks.ts': `${implement}export class TaxHooks {
  @Hook('price', { after: ['coupon', 'absent'] })
  addVat(cents: number) { return cents * 1.2; }
  @Hook('form_checkout_alter', { before: 'coupon' })
  addField(form: string[]) { form.push('tax'); }
}
`,
  'modules/cash/index.ts': `${implement}export const roundUp = implement('price', (cents) => cents, { last: true });
export const wrapping = implement('price', (cents) => cents, { requires: 'gift' });
export function cash_receipt_alter() {}
`,
  'modules/gift/index.ts': 'export function gift_price(cents: number) { return cents; }\n',
  'modules/legacy/index.ts': 'export function legacy_price(cents: number) { return cents; }\n',
};

export const broken = { 'modules/broken/index.ts': 'export function broken_price( {\n' };
