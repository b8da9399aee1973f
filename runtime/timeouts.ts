// The time limit that a hook with `timeout` gives each implementation.
import { timedOut } from './errors.js';
import { isThenable } from './promises.js';

// Every platform has these two, though the language does not.
declare function setTimeout(callback: () => void, milliseconds: number): unknown;
declare function clearTimeout(timer: unknown): void;

/** For each result that is being timed, the function that clears its timer. */
export const timerStops = new WeakMap<object, () => void>();

/** Makes a promise reject if it takes too long. Any other result is there already, and needs no timer. */
export function withTimeout(result: unknown, milliseconds: number, hook: string, id: string, module: string): unknown {
  if (!isThenable(result)) return result;
  let timer: unknown;
  const stop = (): void => clearTimeout(timer);
  const limited = new Promise((resolve, reject) => {
    timer = setTimeout(() => reject(timedOut(hook, id, module, milliseconds)), milliseconds);
    Promise.resolve(result).finally(stop).then(resolve, reject);
  });
  timerStops.set(limited, stop);
  return limited;
}

/** A parallel call may end while some of its implementations still run. Their timers would keep the process alive. */
export function stopTimers(results: unknown[]): void {
  for (const result of results) timerStops.get(result as object)?.();
}
