import type { Hook, Lookup } from './lookup.js';
import { order } from './order.js';
import type { Call, State, Tap, Taps } from './state.js';
import { traced } from './trace.js';
import type { Placement } from './types.js';

let count = 0;

/**
 * Adds a function to an open hook, as if a last module had implemented it.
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
  const known = describe(name) ?? describe(family!);
  if (!known?.open) throw Error(`hookc: ${name} is not open`);
  if (typeof call !== 'function') throw Error(`hookc: ${call} is not a function`);
  const blank: Hook = { ...known, name, family, variants: undefined, implementations: [], rules: [] };
  const id = `tap:${++count}`;
  // Above every rank and position that the compiler gives.
  const rank = 1e9 + count;
  const entry: Tap = {
    ...placement,
    target: id,
    id,
    module: '',
    rank,
    base: rank,
    call: traced(state, name, id, '', call),
  };
  const all = (state.taps ??= new Map<string, Taps>());

  const add = (taps: Tap[], hook = blank): Hook => {
    const rules = [...(hook.rules ?? []), ...taps];
    const items = [...hook.implementations, ...taps].sort((a, b) => a.base! - b.base!);
    return { ...hook, rules, implementations: order(items, rules) };
  };
  const update = (...added: Tap[]): void => {
    const taps = [...(all.get(name)?.[0] ?? []).filter((other) => other !== entry), ...added];
    if (taps.length) all.set(name, [taps, (hook) => add(taps, hook)]);
    else all.delete(name);
  };
  // A cycle throws now, before anything has changed.
  add([entry], describe(name));
  update(entry);
  return () => update();
}
