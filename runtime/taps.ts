import type { Hook, Implementation, Lookup } from './lookup.js';
import { order } from './order.js';
import type { Call, State } from './state.js';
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
  if (!known?.open) throw new Error(`hookc: hook ${name} is not declared open`);
  const blank: Hook = { ...known, name, family, variants: undefined, implementations: [], rules: [] };
  const id = `tap:${++count}`;
  const rule = { ...placement, target: id };
  // Above every rank and position that the compiler gives.
  const rank = 1e9 + count;
  const entry: Implementation = { id, module: '', rank, base: rank, rule, call: traced(state, name, id, '', call) };
  const all = (state.taps ??= new Map());

  const update = (...added: Implementation[]): void => {
    const taps: Implementation[] = [
      ...(all.get(name)?.[0] ?? []).filter((other: unknown) => other !== entry),
      ...added,
    ];
    const apply = (hook = blank): Hook => {
      const rules = [...(hook.rules ?? []), ...taps.map((other) => other.rule!)];
      const items = [...hook.implementations, ...taps].sort((a, b) => a.base! - b.base!);
      return { ...hook, rules, implementations: order(items, rules) };
    };
    if (taps[0]) all.set(name, [taps, apply]);
    else all.delete(name);
  };
  update(entry);
  try {
    // A cycle shows now, not at some later call.
    describe(name);
  } catch (error) {
    update();
    throw error;
  }
  return () => update();
}
