import { tapCycle, tapIsNoFunction, tapOnClosedHook, tapOnUnknownHook } from './errors.js';
import type { Lookup } from './lookup.js';
import type { Call, Hook, Tap } from './model.js';
import { order } from './order.js';
import type { State } from './state.js';
import { withTimeout } from './timeouts.js';
import { traced } from './trace.js';
import type { Placement } from './types.js';

/** Above every rank and position that the compiler gives, so that taps start out behind all modules. */
const TAP_RANK = 1e9;
let tapCount = 0;

function createTap(state: State, { name, timeout }: Hook, given: Call, placement: Placement | undefined): Tap {
  tapCount++;
  const id = `tap:${tapCount}`;
  const rank = TAP_RANK + tapCount;
  const untimed = traced(state, name, id, '', given);
  const call: Call = timeout ? (...args) => withTimeout(untimed(...args), timeout, name, id, '') : untimed;
  return { ...placement, target: id, id, module: '', rank, base: rank, call };
}

/** Orders the hook again from the start, with the taps among its implementations. */
function withTaps(hook: Hook, taps: Tap[]): Hook {
  const rules = [...(hook.rules ?? []), ...taps];
  const items = [...hook.implementations, ...taps].sort((a, b) => a.base! - b.base!);
  if (hook.reverse) items.reverse();
  const implementations = order(items, rules, (cycle) => tapCycle(hook.name, cycle));
  return { ...hook, rules, implementations };
}

function tapsOf(state: State, name: string): Tap[] {
  return state.taps?.get(name)?.list ?? [];
}

/** `emptyHook` stands in for a variant that no module implements, of which generated code has no description. */
function setTaps(state: State, emptyHook: Hook, list: Tap[]): void {
  state.taps ??= new Map();
  if (list.length === 0) state.taps.delete(emptyHook.name);
  else state.taps.set(emptyHook.name, { list, addTo: (hook) => withTaps(hook ?? emptyHook, list) });
}

/**
 * Adds a function to an open hook, as if a last module had implemented it, and gives a function that removes it.
 * `family` is the hook with variants whose pattern `name` fits, if there is one.
 */
export function tap(
  state: State,
  describe: Lookup,
  name: string,
  call: Call,
  placement?: Placement,
  family?: string,
): () => void {
  const hook = describe(name);
  const options = hook ?? (family === undefined ? undefined : describe(family));
  if (!options) throw tapOnUnknownHook(name);
  if (!options.open) throw tapOnClosedHook(name, options.family ?? options.name);
  if (typeof call !== 'function') throw tapIsNoFunction(name, call);

  const emptyHook: Hook = { ...options, name, family, variants: undefined, implementations: [], rules: [] };
  const added = createTap(state, emptyHook, call, placement);
  // A trial, so that a cycle throws now, before anything has changed.
  withTaps(hook ?? emptyHook, [added]);
  setTaps(state, emptyHook, [...tapsOf(state, name), added]);

  return () => {
    const remaining = tapsOf(state, name).filter((other) => other !== added);
    setTaps(state, emptyHook, remaining);
  };
}
