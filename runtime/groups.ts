// Hooks whose implementations load apart.
import { groupNotLoaded } from './errors.js';
import type { Call } from './model.js';

export function notLoaded(hook: string, group: string): never {
  throw groupNotLoaded(hook, group);
}

/** An async hook's implementations. Until `find` has them, each loads its group first. */
export function deferred(length: number, find: () => Call[] | undefined, load: () => Promise<unknown>): Call[] {
  let calls: Call[] | undefined;
  return Array.from({ length }, (_, position) => (...args) => {
    const call = (): unknown => {
      calls ??= find();
      return calls?.[position]?.(...args);
    };
    calls ??= find();
    return calls ? call() : load().then(call);
  });
}
