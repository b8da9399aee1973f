import type { Call } from './state.js';

export function notLoaded(hook: string, group: string): never {
  throw new Error(`hookc: hook ${hook} needs await load('${group}') first`);
}

/** Stands in for an async hook's implementations until their group is loaded. */
export function deferred(length: number, load: () => Promise<Call[]>): Call[] {
  let calls: Call[] | undefined;
  return Array.from(
    { length },
    (_, at) =>
      async (...args: unknown[]) =>
        (calls ??= await load())[at]!(...args),
  );
}
