import { rootFiles, type Files } from '../application/root-files.js';
import { hookSizes, implementationBody, variantKeys, type KindCase } from './cases.js';
import { driverSource } from './driver.js';

/**
 * A project for one case, in which module number n implements every hook that has more than n implementations.
 * They are convention functions; with `methods`, those of every other module are `@Hook` methods.
 */
export function hookcFiles(kindCase: KindCase, { methods = false } = {}): Files {
  const { kind, mode, isAsync, hasVariants, returns } = kindCase;
  const parameters = Object.entries(kindCase.parameters).map(([name, type]) => `${name}: ${type}`);
  const signature = kindCase.signature ?? `(${parameters.join(', ')}) => Result`;
  const types = `import type { Context } from '../../context.js';
type Result = ${isAsync ? `Promise<${returns}>` : returns};`;

  const definitions = Object.keys(hookSizes).map((hook) => {
    const options: { kind: string; async?: true; parallel?: true; variants?: string } = { kind };
    if (isAsync) options.async = true;
    if (mode === 'parallel') options.parallel = true;
    if (hasVariants) options.variants = `${hook}_{key}`;
    return `export const ${hook} = defineHook<${signature}>(${JSON.stringify(options)});`;
  });
  const files: Files = {
    ...rootFiles,
    'modules/host/api.ts': ["import { defineHook } from 'hookc';", types, ...definitions].join('\n'),
  };

  for (let index = 0; index < Math.max(...Object.values(hookSizes)); index++) {
    const module = `plugin${String(index).padStart(2, '0')}`;
    const asMethods = methods && index % 2 === 1;
    const modifier = isAsync ? 'async ' : '';
    const members = Object.entries(hookSizes)
      .filter(([, size]) => index < size)
      .flatMap(([hook, size]) =>
        (hasVariants ? variantKeys : [undefined]).map((key) => {
          const name = key ? `${hook}_${key}` : hook;
          const rest = `(${parameters.join(', ')}): Result ${implementationBody(kindCase, { index, size, key })}`;
          return asMethods
            ? `@Hook('${name}') ${modifier}${name}${rest}`
            : `export ${modifier}function ${module}_${name}${rest}`;
        }),
      );
    const lines = asMethods
      ? ["import { Hook } from 'hookc';", types, 'export class Hooks {', ...members, '}']
      : [types, ...members];
    files[`modules/${module}/index.ts`] = lines.join('\n');
  }
  return files;
}

/** The entry file that drives the project's dispatchers. */
export function hookcEntry(kindCase: KindCase): string {
  const { isAsync, hasVariants } = kindCase;
  const key = hasVariants ? 'keys[index & 1], ' : '';
  const call = (hook: string): string =>
    `const result = ${isAsync ? 'await ' : ''}${hook}(${key}${kindCase.arguments});`;
  return `import { ${Object.keys(hookSizes).join(', ')} } from '#hooks';\n${driverSource(kindCase, call)}`;
}
