import { foldStatement } from '../application/checksum.js';

/** Each project declares one hook of each size. */
export const hookSizes = { run_none: 0, run_one: 1, run_ten: 10, run_hundred: 100 };

const modes = ['sync', 'async', 'parallel'] as const;
type Mode = (typeof modes)[number];

/** The source text of a kind, which hookc and its peer share. */
interface KindText {
  /** The type of each parameter of an implementation, by name. */
  parameters: Record<string, string>;
  returns: string;
  /** The hook's signature, where it is not that of its implementations. */
  signature?: string;
  /** What the driver passes. */
  arguments: string;
  /** What an implementation returns, after its usual work. */
  result: (salt: number, isLast: boolean) => string | number | undefined;
  /** A number made from the dispatcher's `result`, which goes into the checksum. */
  digest?: string;
  /** Where tapable has no such kind, its taps `add` their result to a value that the caller passes. */
  accumulator?: { initial: string; add: Deliver };
}

interface Kind extends Partial<KindText> {
  /** The modes of the kind, each with tapable's class for it, if there is one. */
  classes: Partial<Record<Mode, string | undefined>>;
}

/** One kind in one mode. */
export interface KindCase extends KindText {
  name: string;
  kind: string;
  mode: Mode;
  isAsync: boolean;
  tapableClass: string | undefined;
  hasVariants?: boolean;
}

/** Turns the result of an implementation into a statement. */
type Deliver = (value: string | number) => string;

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
} satisfies Record<string, Kind>;

const defaults: KindText = {
  parameters: { context: 'Context' },
  arguments: 'context',
  returns: 'void',
  result: () => undefined,
};

function createCase(kind: string, { classes, ...text }: Kind, mode: Mode): KindCase {
  const isAsync = mode !== 'sync';
  return {
    name: `${kind}, ${mode}`,
    kind,
    mode,
    isAsync,
    tapableClass: classes[mode],
    ...defaults,
    ...text,
  };
}

export const cases: KindCase[] = [
  ...Object.entries(kinds).flatMap(([name, kind]) =>
    modes.filter((mode) => mode in kind.classes).map((mode) => createCase(name, kind, mode)),
  ),
  { ...createCase('alter', kinds.alter, 'sync'), name: 'variant by key', hasVariants: true },
];

/** The keys of a hook with variants. The driver takes them in turn, so that the key is no constant. */
export const variantKeys = ['article', 'product'];

/** The body of implementation `index` of `size`. */
export function implementationBody(
  { result }: KindCase,
  { index, size, key }: { index: number; size: number; key?: string },
  deliver: Deliver = (value) => `return ${value};`,
): string {
  const salt = index + 1 + (key ? 1000 * variantKeys.indexOf(key) : 0);
  const value = result(salt, index === size - 1);
  return `{ ${foldStatement(salt)} ${value === undefined ? '' : deliver(value)} }`;
}
