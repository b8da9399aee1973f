import type { Call, State } from './state.js';
import type { Interceptor } from './types.js';

/** Makes `call` pass through the interceptors, the first one outermost. */
export function traced(state: State, hook: string, id: string, module: string, call: Call): Call {
  return (...args) =>
    [...(state.interceptors ?? [])].reduceRight<() => unknown>(
      (proceed, interceptor) => () => interceptor({ hook, id, module, args }, proceed),
      () => call(...args),
    )();
}

export function intercept(state: State, interceptor: Interceptor): () => void {
  const interceptors = (state.interceptors ??= new Set()).add(interceptor);
  return () => interceptors.delete(interceptor);
}
