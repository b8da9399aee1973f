// Dispatch for lists of implementations that exist only at run time: combinations, taps and `withModules`.
import { failures } from './errors.js';
import { merge } from './merge.js';
import type { Call, Hook, Implementation } from './model.js';
import { handled, isThenable } from './promises.js';
import type { Kind } from './types.js';

/** How far one call of a hook has come. */
interface Progress {
  calls: Call[];
  args: unknown[];
  /** The position in `calls` of the one to make next. */
  next: number;
  result: unknown;
}

function initialResult(kind: Kind, args: unknown[]): unknown {
  if (kind === 'collect') return [];
  if (kind === 'merge') return {};
  if (kind === 'waterfall' || kind === 'alter') return args[0];
  return undefined;
}

/** Does with an implementation's result what the kind says. `each` and `alter` ignore results. */
function accept(kind: Kind, progress: Progress, value: unknown): void {
  if (value === undefined) return;
  switch (kind) {
    case 'collect':
      (progress.result as unknown[]).push(value);
      break;
    case 'merge':
      merge(progress.result, value);
      break;
    case 'first':
      progress.result = value;
      progress.next = progress.calls.length;
      break;
    case 'waterfall':
      progress.result = value;
      progress.args[0] = value;
      break;
    case 'loop':
      progress.next = 0;
      break;
  }
}

function runInSeries(hook: Hook, calls: Call[], args: unknown[]): unknown {
  const progress: Progress = { calls, args, next: 0, result: initialResult(hook.kind, args) };
  const errors: unknown[] = [];
  const onResult = (value: unknown): void => accept(hook.kind, progress, value);
  const onError = (error: unknown): void => {
    if (hook.onError !== 'continue') throw error;
    errors.push(error);
  };

  // One loop serves sync and async hooks: it stops at a promise, and is resumed once that has settled.
  const resume = (): unknown => {
    while (progress.next < calls.length) {
      const call = calls[progress.next]!;
      progress.next++;
      try {
        const value = call(...args);
        if (hook.async && isThenable(value)) return Promise.resolve(value).then(onResult, onError).then(resume);
        onResult(value);
      } catch (error) {
        onError(error);
      }
    }
    if (errors.length > 0) throw failures(hook.name, errors);
    return progress.result;
  };
  return resume();
}

/** A throw becomes a rejection, so that the other calls still start. */
function start(call: Call, args: unknown[]): unknown {
  try {
    return handled(call(...args));
  } catch (error) {
    return handled(Promise.reject(error));
  }
}

/** Starts all calls at once, then takes their results in hook order. */
function runInParallel(hook: Hook, calls: Call[], args: unknown[]): unknown {
  const started = calls.map((call) => start(call, args));
  const readers = started.map((result) => () => result);
  const takeResults = (): unknown => runInSeries(hook, readers, args);
  // These two go by hook order alone. Any other hook rejects with the error that comes first in time.
  if (hook.onError === 'continue' || hook.kind === 'first') return takeResults();
  return Promise.all(started).then(takeResults);
}

/** In an async hook, makes a function give a promise and never throw. */
function asStep(hook: Hook, call: Call): Call {
  return hook.async ? async (...args) => call(...args) : call;
}

/** The first argument is the core. Each call wraps those after it, and gets them as `next`. */
function runWrapped(hook: Hook, calls: Call[], [core, ...args]: unknown[]): unknown {
  const wrap = (next: Call, call: Call): Call => asStep(hook, (...passed) => call(next, ...passed));
  const outermost = calls.reduceRight(wrap, asStep(hook, core as Call));
  return outermost(...args);
}

/**
 * Calls the implementations that `list` gives, as the hook's kind and options say.
 * `list` is a function because ordering may throw, which an async hook has to turn into a rejection.
 */
export function run(hook: Hook, list: () => readonly Implementation[], args: unknown[]): unknown {
  const dispatch = asStep(hook, () => {
    const calls = list().map((implementation) => implementation.call!);
    if (hook.kind === 'wrap') return runWrapped(hook, calls, args);
    return hook.parallel ? runInParallel(hook, calls, args) : runInSeries(hook, calls, args);
  });
  return dispatch();
}
