import type { Call } from './state.js';

export function notLoaded(hook: string, group: string): never {
  throw Error(`hookc: ${hook} needs load('${group}') first`);
}

/** Stands in for an async hook's implementations until their group is loaded. */
export function deferred(length: number, load: () => Promise<Call[]>): Call[] {
  let calls: Call[] | undefined;
  return [...Array(length)].map(
    (_, at) =>
      async (...args) =>
        (calls ??= await load())[at]!(...args),
  );
}
