// The modules that every application gets, by path within the folder where `init` put its examples.

/** What the hook `lines` gives: a word for each form of implementation. */
export const RECEIPT = '[by-name by-decorator at-20 by-marker]';
export const RECEIPT_WITH_ADDED =
  '[by-name by-decorator at-20 by-marker added-by-name added-by-decorator added-by-marker]';
/** It stands at the top level of a file that only the server's hook needs. */
export const SECRET = 'key-of-the-server';
export const CHARGED = `charged ${SECRET.length}`;

/** One file, so that no watcher sees half of the module. */
export const ADDED = {
  'wrapping/index.ts': `import { Hook, implement } from 'hookc';

export class WrappingHooks {
  @Hook('lines')
  line(): string {
    return 'added-by-decorator';
  }
}

export const line = implement('lines', () => 'added-by-marker');

export const wrapping_lines = (): string => 'added-by-name';
`,
};

const NEEDS_SHOP = { dependencies: ['shop'] };

/**
 * `extension` is how the application imports its files. With `cycle`, an implementation reads, as it loads, a constant
 * of the file that fires its hook. `serverFile` is the name and first line by which a framework knows server code.
 */
export function modulesFor({ extension, cycle, serverFile: [serverName, serverLine] = ['index.ts', ''] }) {
  return {
    'shop/api.ts': `import { defineHook } from 'hookc';

export const lines = defineHook<() => string>({ kind: 'collect' });
export const charge = defineHook<() => string>({ kind: 'collect' });
`,
    'shop/till.ts': `import { lines } from '#hooks';

export const RATE = Number('20');
export const receipt = (): string => \`[\${lines().join(' ')}]\`;
`,
    'coupon/module.json': NEEDS_SHOP,
    'coupon/index.ts': "export const coupon_lines = (): string => 'by-name';\n",
    'tax/module.json': NEEDS_SHOP,
    'tax/index.ts': `import { Hook } from 'hookc';
import { lines } from '../shop/api${extension}';
${cycle ? `import { RATE } from '../shop/till${extension}';` : 'const RATE = 20;'}

const label = \`by-decorator at-\${RATE}\`;

export class TaxHooks {
  @Hook(lines, { after: 'coupon' })
  line(): string {
    return label;
  }
}
`,
    'total/module.json': NEEDS_SHOP,
    'total/index.ts': `import { implement } from 'hookc';

export const line = implement('lines', () => 'by-marker');
`,
    'billing/module.json': NEEDS_SHOP,
    [`billing/${serverName}`]: `${serverLine}
const keys = new Map<string, string>();
keys.set('billing', '${SECRET}');

export const billing_charge = (): string => \`charged \${keys.get('billing')?.length}\`;
`,
  };
}
