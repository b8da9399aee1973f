// The project of the editor's tests. Its files end their lines with CRLF, and have characters of one, two and four bytes
// before the words that matter.
import { createProject } from '../support/project.js';
import { crlf, openEditor } from './client.js';

export const [API, COUPON, TAX, ROUND] = ['cart/api', 'coupon/index', 'tax/index', 'round/index'].map(
  (name) => `modules/${name}.ts`,
);

export const SHOP = {
  'package.json': { type: 'module', imports: { '#hooks': './hooks.gen/index.ts', '#hooks/*': './hooks.gen/*.ts' } },
  'tsconfig.json': {
    compilerOptions: {
      strict: true,
      target: 'es2022',
      module: 'nodenext',
      types: [],
      noEmit: true,
      allowImportingTsExtensions: true,
    },
  },
  'modules/cart/module.json': '{ "label": "Café 🛒" }\n',
  [API]: `// Café 🛒
import { defineHook } from 'hookc';

export interface Cart { größe: number }

/** Adjusts the price, in €. */
export const price = defineHook<(cents: number, cart: Cart) => number | undefined>({ kind: 'waterfall' });

/* 🛒 */ export const checkout = defineHook<(cart: Cart) => void>({ name: 'cart:checkout', async: true });

export const form_alter = defineHook<(form: string[]) => void>({ kind: 'alter', variants: 'form_{id}_alter' });
`,
  [COUPON]: `// Réduction 🎟️
/* é🎟️ */ export function coupon_price(cents: number) { return cents - 500; }
export function coupon_form_alter(form: string[]) { form.push('coupon'); }
`,
  'modules/round/module.json': '{\n  "label": "Arrondi ≈🪙", "dependencies": ["cart"]\n}\n',
  [ROUND]: `import { implement } from 'hookc';
/* ≈🪙 */ export const up = implement('price', (cents) => Math.ceil(cents / 5) * 5, { last: true });
`,
  [TAX]: `import { Hook } from 'hookc';
import { price } from '../cart/api.ts';

export class TaxHooks {
  /* 税💶 */ @Hook(price, { after: 'coupon' })
  addVat(cents: number) { return cents * 1.2; }
}
export function tax_form_login_alter(form: string[]) { form.push('tax'); }
`,
  'main.ts': `import { form_alter, price } from '#hooks';
import { invokeAll } from '#hooks/registry';

export const total = ['€💶', price(1001, { größe: 1 })];
export const named = ['€💶', invokeAll('price', 1001, { größe: 1 })];
export const forms = [form_alter('login', []), form_alter('other', [])];
`,
};

export function withCrlf(files) {
  return Object.fromEntries(
    Object.entries(files).map(([file, text]) => [file, typeof text === 'string' ? crlf(text) : text]),
  );
}

export async function openShop(files = {}, options = {}) {
  const project = createProject(withCrlf({ ...SHOP, ...files }));
  return { project, editor: await openEditor(project.root, options) };
}
