import { hookSizes, implementationBody, variantKeys, type KindCase } from './cases.js';
import { driverSource } from './driver.js';

/** What a user of tapable would have to write to get the meaning of `merge`. */
const mergeSource = `
function mergeInto(target, source) {
  for (const key in source) {
    if (key === '__proto__') continue;
    const value = source[key];
    const present = target[key];
    if (Array.isArray(value)) {
      if (Array.isArray(present)) present.push(...value);
      else target[key] = value.slice();
    } else if (isPlain(value)) target[key] = mergeInto(isPlain(present) ? present : {}, value);
    else target[key] = value;
  }
  return target;
}
function isPlain(value) {
  return typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype;
}`;

/** What hookc is compared with, in words. */
export function peerName({ kind, tapableClass, hasVariants }: KindCase): string {
  if (!tapableClass) return 'hand-written closures';
  if (hasVariants) return `HookMap of ${tapableClass}`;
  return tapableClass + ({ collect: ' + push', merge: ' + deep merge' }[kind] ?? '');
}

/** The entry file that does the same work as the hookc project of a case. */
export function peerEntry(kindCase: KindCase): string {
  return kindCase.tapableClass ? tapableEntry(kindCase) : closureEntry(kindCase);
}

function tapableEntry(kindCase: KindCase): string {
  const { kind, tapableClass, isAsync, hasVariants, accumulator } = kindCase;
  const parameters = [...Object.keys(kindCase.parameters), ...(accumulator ? ['result'] : [])];
  const create = `new ${tapableClass}(${JSON.stringify(parameters)})`;
  const [tap, modifier] = isAsync ? ['tapPromise', 'async '] : ['tap', ''];

  const lines = [`import { HookMap, ${tapableClass} } from 'tapable';`, kind === 'merge' ? mergeSource : ''];
  for (const [hook, size] of Object.entries(hookSizes)) {
    lines.push(`const ${hook} = ${hasVariants ? `new HookMap(() => ${create})` : create};`);
    for (const key of hasVariants ? variantKeys : [undefined]) {
      for (let index = 0; index < size; index++) {
        // A tap adds to the accumulator itself: a wrapper would cost tapable a call, and a promise when async.
        const body = implementationBody(kindCase, { index, size, key }, accumulator?.add);
        const target = key ? `${hook}.for('${key}')` : hook;
        lines.push(`${target}.${tap}('plugin${index}', ${modifier}(${parameters.join(', ')}) => ${body});`);
      }
    }
  }

  function call(hook: string): string {
    if (hasVariants) return `${hook}.get(keys[index & 1])?.call(${kindCase.arguments});`;
    const callee = isAsync ? `await ${hook}.promise` : `${hook}.call`;
    return accumulator
      ? `const result = ${accumulator.initial}; ${callee}(${kindCase.arguments}, result);`
      : `const result = ${callee}(${kindCase.arguments});`;
  }
  return lines.join('\n') + driverSource(kindCase, call);
}

/** tapable has nothing like `wrap`, so the yardstick is the nest of closures that one would write by hand. */
function closureEntry(kindCase: KindCase): string {
  const { isAsync } = kindCase;
  const lines: string[] = [];
  for (const [hook, size] of Object.entries(hookSizes)) {
    let next = 'core';
    for (let index = size - 1; index >= 0; index--) {
      const body = implementationBody(kindCase, { index, size });
      lines.push(`${isAsync ? 'async ' : ''}function ${hook}_${index}(next, context) ${body}`);
      next = index === 0 ? `${hook}_0(${next}, context)` : `(context) => ${hook}_${index}(${next}, context)`;
    }
    lines.push(`function ${hook}(core, context) { return ${size === 0 ? 'core(context)' : next}; }`);
  }
  const call = (hook: string): string => `const result = ${isAsync ? 'await ' : ''}${hook}(core, context);`;
  return lines.join('\n') + driverSource(kindCase, call);
}
