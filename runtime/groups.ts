// Hooks whose implementations load apart.
import { groupNotLoaded } from './errors.js';
import type { Call } from './model.js';
import { stopTimers, timerStops } from './timeouts.js';

export function notLoaded(hook: string, group: string): never {
  throw groupNotLoaded(hook, group);
}

function callAfter(loading: Promise<unknown>, call: () => unknown): Promise<unknown> {
  // In a list, the call's own promise is at hand before it settles, so its timer can be stopped.
  const started = loading.then(() => [call()]);
  const result = started.then(([value]) => value);
  timerStops.set(result, () => void started.then(stopTimers, () => {}));
  return result;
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
    return calls ? call() : callAfter(load(), call);
  });
}
