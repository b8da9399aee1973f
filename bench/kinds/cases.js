import { foldStatement } from '../application/checksum.js';

/** Each project declares one hook of each size. */
export const hookSizes = { run_none: 0, run_one: 1, run_ten: 10, run_hundred: 100 };

/**
 * The kinds, as source text that hookc and its peer share.
 *
 * - `parameters`, `returns`: the signature, by default `(context) => void`; `arguments` are what the driver passes.
 * - `result(salt, isLast)`: what an implementation returns, after its usual work.
 * - `digest`: a number made from the dispatcher's `result`, which goes into the checksum.
 * - `classes`: tapable's class for each mode.
 * - `accumulator`: where tapable has no such kind, its taps `add` their result to a value that the caller passes.
 */
const kinds = {
  each: {
    classes: { sync: 'SyncHook', async: 'AsyncSeriesHook', parallel: 'AsyncParallelHook' },
  },
  collect: {
    returns: 'number',
    result: (salt) => salt,
    digest: 'result.length + (result.length > 0 ? result[result.length - 1] : 0)',
    classes: { sync: 'SyncHook', async: 'AsyncSeriesHook', parallel: 'AsyncParallelHook' },
    accumulator: { initial: '[]', add: (value) => `result.push(${value});` },
  },
  merge: {
    returns: 'Record<string, unknown>',
    result: (salt) => `{ weight: ${salt}, tags: [${salt}], settings: { option${salt % 8}: ${salt} } }`,
    digest: "('weight' in result ? result.weight + result.tags.length + result.settings.option1 : 0)",
    classes: { sync: 'SyncHook', async: 'AsyncSeriesHook', parallel: 'AsyncParallelHook' },
    accumulator: { initial: '{}', add: (value) => `mergeInto(result, ${value});` },
  },
  first: {
    returns: 'number | undefined',
    // Only the last one answers, so that all of them run.
    result: (salt, isLast) => (isLast ? salt : undefined),
    digest: '(result ?? 0)',
    classes: { sync: 'SyncBailHook', async: 'AsyncSeriesBailHook', parallel: 'AsyncParallelBailHook' },
  },
  waterfall: {
    parameters: { value: 'number', context: 'Context' },
    arguments: 'index, context',
    returns: 'number',
    result: (salt) => `value + ${salt}`,
    digest: 'result',
    classes: { sync: 'SyncWaterfallHook', async: 'AsyncSeriesWaterfallHook' },
  },
  alter: {
    classes: { sync: 'SyncHook', async: 'AsyncSeriesHook' },
  },
  loop: {
    parameters: { context: 'Context', passes: '{ count: number }' },
    arguments: 'context, passes',
    returns: 'true | undefined',
    // The last one asks for one more pass in each call.
    result: (_, isLast) => (isLast ? '(passes.count ^= 1) === 1 ? true : undefined' : undefined),
    classes: { sync: 'SyncLoopHook', async: 'AsyncSeriesLoopHook' },
  },
  wrap: {
    parameters: { next: '(context: Context) => Result', context: 'Context' },
    signature: '(context: Context) => Result',
    arguments: 'core, context',
    returns: 'number',
    result: () => 'next(context)',
    digest: 'result',
    classes: { sync: undefined, async: undefined },
  },
};

const defaults = { parameters: { context: 'Context' }, arguments: 'context', returns: 'void', result: () => undefined };

function createCase(kind, mode, overrides) {
  const { classes, ...text } = kinds[kind];
  const isAsync = mode !== 'sync';
  return {
    name: `${kind}, ${mode}`,
    kind,
    mode,
    isAsync,
    tapableClass: classes[mode],
    ...defaults,
    ...text,
    ...overrides,
  };
}

export const cases = [
  ...Object.entries(kinds).flatMap(([kind, { classes }]) => Object.keys(classes).map((mode) => createCase(kind, mode))),
  createCase('alter', 'sync', { name: 'variant by key', hasVariants: true }),
];

/** The keys of a hook with variants. The driver takes them in turn, so that the key is no constant. */
export const variantKeys = ['article', 'product'];

/** The body of implementation `index` of `size`. `deliver` turns its result into a statement. */
export function implementationBody({ result }, { index, size, key }, deliver = (value) => `return ${value};`) {
  const salt = index + 1 + (key ? 1000 * variantKeys.indexOf(key) : 0);
  const value = result(salt, index === size - 1);
  return `{ ${foldStatement(salt)} ${value === undefined ? '' : deliver(value)} }`;
}
