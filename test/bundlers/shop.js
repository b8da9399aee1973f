// A small application with each form of implementation. main.ts prints what the hook collects.
export const hooksOf = (name, result, options = '') => `import { Hook } from 'hookc';
export class Hooks {
  @Hook(${name}${options && `, ${options}`})
  run() { return '${result}'; }
}
`;

export const shop = {
  'modules/shop/api.ts': `import { defineHook } from 'hookc';
export const label = defineHook<() => string>({ kind: 'collect' });
`,
  'modules/coupon/index.ts': "export function coupon_label() { return 'coupon'; }\n",
  'modules/tax/hooks.ts': hooksOf("'label'", 'tax'),
  'main.ts': "import { label } from '#hooks';\nconsole.log(label().join());\n",
};

/** A published module that implements `label`, and itself calls a hook of the application's. */
export const installed = {
  'hookc.config.json': { packages: ['gift'] },
  'node_modules/gift/package.json': {
    name: 'gift',
    version: '1.0.0',
    type: 'module',
    exports: './index.js',
    hookc: {},
  },
  'node_modules/gift/index.js': `import { hasImplementations } from '#hooks/registry';
import { label } from '#hooks';
export function gift_label() { return 'gift:' + hasImplementations('label') + ':' + typeof label; }
`,
  'node_modules/gift/hookc.index.json': {
    version: 1,
    hooks: [],
    classes: [],
    functions: [],
    conventions: [
      {
        name: 'gift_label',
        identifier: 'label',
        exports: [{ from: '.', name: 'gift_label' }],
        file: 'index.js',
        line: 3,
        column: 17,
      },
    ],
  },
};

/** A config that changes while the first build runs it, to one that disables `tax`. */
export const restless = {
  'hookc.config.mjs': `import { existsSync, writeFileSync } from 'node:fs';
if (!existsSync(new URL('./once', import.meta.url))) {
  writeFileSync(new URL('./once', import.meta.url), '');
  writeFileSync(new URL(import.meta.url), "export default { disable: ['tax'] };");
}
export default {};`,
};
