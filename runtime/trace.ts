import type { Call, State } from './state.js';
import type { Interceptor } from './types.js';

/** Makes `call` pass through the interceptors, the first one outermost. */
export function traced(state: State, hook: string, id: string, module: string, call: Call): Call {
  return (...args) =>
    (state.interceptors ?? []).reduceRight<() => unknown>(
      (proceed, interceptor) => () => interceptor({ hook, id, module, args }, proceed),
      () => call(...args),
    )();
}

export function intercept(state: State, interceptor: Interceptor): () => void {
  // A wrapper of its own, so that a function added twice is removed once at a time.
  const entry: Interceptor = (call, proceed) => interceptor(call, proceed);
  (state.interceptors ??= []).push(entry);
  return () => {
    state.interceptors = state.interceptors!.filter((other) => other !== entry);
  };
}
