import type { Hook, Implementation } from './lookup.js';
import type { Rule } from './order.js';
import type { Interceptor } from './types.js';

export type Call = (...args: unknown[]) => unknown;
export type Constructor = new (...args: never[]) => object;

/** A tap is its own rule. */
export type Tap = Implementation & Rule;

/** One hook's taps, and a function that adds them to a fresh description of that hook. */
export type Taps = [taps: Tap[], apply: (hook: Hook | undefined) => Hook];

/** All that changes at run time. Each generated folder has its own, so two applications in one process share nothing. */
export interface State {
  instances?: Map<Constructor, object>;
  /** Each clears a variable in which generated code keeps an instance. */
  resets?: (() => void)[];
  resolver?: (Class: Constructor) => unknown;
  taps?: Map<string, Taps>;
  interceptors?: Set<Interceptor>;
}
