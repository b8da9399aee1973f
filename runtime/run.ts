// Dispatch for lists of implementations that exist only at run time: combinations, taps and `withModules`.
import type { Hook, Implementation } from './lookup.js';
import { merge } from './merge.js';
import { handled, isThenable } from './promises.js';
import type { Call } from './state.js';

export function failures(hook: string, errors: unknown[]): AggregateError {
  return AggregateError(errors, `hookc: ${hook} failed`);
}

function series({ name, kind, async, parallel, onError }: Hook, calls: Call[], args: unknown[]): unknown {
  const errors: unknown[] = [];
  let result: unknown = kind === 'collect' ? [] : kind === 'merge' ? {} : undefined;
  let at = 0;

  const accept = (value: unknown): void => {
    if (value === undefined) return;
    if (kind === 'collect') (result as unknown[]).push(value);
    if (kind === 'merge') merge(result, value);
    if (kind === 'waterfall') args[0] = value;
    if (kind === 'loop') at = 0;
    if (kind === 'first') {
      result = value;
      at = calls.length;
    }
  };
  const fail = (error: unknown): void => {
    if (!onError) throw error;
    errors.push(error);
  };
  const resume = (): unknown => {
    for (let call; (call = calls[at++]);) {
      try {
        const value = call(...args);
        if (async && isThenable(value)) return Promise.resolve(value).then(accept, fail).then(resume);
        accept(value);
      } catch (error) {
        fail(error);
      }
    }
    if (errors.length) throw failures(name, errors);
    return kind === 'waterfall' || kind === 'alter' ? args[0] : result;
  };

  if (!parallel) return resume();
  const started = calls.map((call) => {
    try {
      return handled(call(...args));
    } catch (error) {
      return handled(Promise.reject(error));
    }
  });
  calls = started.map((promise) => () => promise);
  return onError || kind === 'first' ? resume() : Promise.all(started).then(resume);
}

/** Calls the implementations that `list` gives, as the hook's kind and options say. */
export function run(hook: Hook, list: () => readonly Implementation[], args: unknown[]): unknown {
  // Each step of an async hook gives a promise, and never throws.
  const step = (call: Call): Call => (hook.async ? async (...args) => call(...args) : call);
  return step(() => {
    const calls = list().map(({ call }) => call!);
    if (hook.kind !== 'wrap') return series(hook, calls, args);
    const core = step(args.shift() as Call);
    return calls.reduceRight((next, call) => step((...args) => call(next, ...args)), core)(...args);
  })();
}
