import type { Application } from './model.js';
import type { Files } from './root-files.js';

/** What `main.ts` gives each hook as its second argument. */
export const amount = 3;

/** A program that fires every hook once, and exports the checksum. */
export function entryFile({ hooks }: Application): Files {
  const lines = [
    `import { ${hooks.map(({ name }) => name).join(', ')} } from '#hooks';`,
    '',
    'const context = { checksum: 0 };',
    ...hooks.map(({ name }) => `${name}(context, ${amount});`),
    'export const { checksum } = context;',
  ];
  return { 'main.ts': `${lines.join('\n')}\n` };
}
