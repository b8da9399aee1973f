import type { Taps } from './model.js';
import type { Interceptor } from './types.js';

export type Constructor = new (...args: never[]) => object;

/** All that changes at run time. Each generated folder has its own, so two applications in one process share nothing. */
export interface State {
  instances?: Map<Constructor, unknown>;
  /** Each clears a variable in which a generated file keeps an instance. */
  resets?: (() => void)[];
  resolver?: (Class: Constructor) => unknown;
  /** By the name of the hook. */
  taps?: Map<string, Taps>;
  interceptors?: Set<Interceptor>;
}
