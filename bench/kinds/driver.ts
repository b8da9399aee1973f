import { foldStatement } from '../application/checksum.js';
import { hookSizes, variantKeys, type KindCase } from './cases.js';

/** The name under which a bundle exports the driver of a hook. */
export const driverName = (hook: string): string => `drive_${hook}`;

/**
 * For each hook, a function `(context, count)` that calls it `count` times. One call is far shorter than a reading of
 * the clock, hence the batches. `call(hook)` gives the statements that call it, and leave its answer in `result`.
 */
export function driverSource({ isAsync, digest }: KindCase, call: (hook: string) => string): string {
  const modifier = isAsync ? 'async ' : '';
  const drivers = Object.keys(hookSizes).map(
    (hook) => `
export ${modifier}function ${driverName(hook)}(context, count) {
  for (let index = 0; index < count; index++) {
    ${call(hook)}
    ${digest ? foldStatement(digest) : ''}
  }
}`,
  );
  return `
const keys = ${JSON.stringify(variantKeys)};
const passes = { count: 0 };
const core = ${modifier}(context) => context.checksum & 0xff;
${drivers.join('\n')}
`;
}
