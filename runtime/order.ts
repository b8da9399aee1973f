// Ordering exists once, here. The compiler runs it for every hook; generated code runs it only for taps and for
// combinations that the compiler could not foresee.
import type { OneOrMany, Placement } from './types.js';

export interface Orderable {
  id: string;
  /** Tells it from another with the same id. Its own rule targets this. */
  key?: string;
  module: string;
  /** The position of its module in module order. */
  rank: number;
}

/** Places the implementations that `target` matches. */
export interface Rule extends Placement {
  target: OneOrMany<string>;
}

export interface Slot<Item, ItemRule = Rule> {
  item: Item;
  at: number;
  /** The slots that must come later. */
  followers: Slot<Item, ItemRule>[];
  /** How many slots must come earlier and are not placed yet. After sorting, only a cycle leaves any. */
  waits: number;
  /** The last rule given for the item, which binds. */
  rule?: ItemRule;
}

export function toSlots<Item, ItemRule>(items: readonly Item[]): Slot<Item, ItemRule>[] {
  return items.map((item, at) => ({ item, at, followers: [], waits: 0 }));
}

export function precede<Item, ItemRule>(earlier: Slot<Item, ItemRule>, later: Slot<Item, ItemRule>): void {
  if (earlier !== later) {
    earlier.followers.push(later);
    later.waits++;
  }
}

/** A stable topological sort: always takes the earliest slot that is free to go. Leaves out what a cycle blocks. */
export function sortStably<Item, ItemRule>(slots: Slot<Item, ItemRule>[]): Slot<Item, ItemRule>[] {
  const sorted = [];
  for (const reached of slots) {
    const ready = reached.waits ? [] : [reached];
    for (let slot; (slot = ready.pop());) {
      const count = ready.length;
      sorted.push(slot);
      for (const follower of slot.followers) if (!--follower.waits && follower.at < reached.at) ready.push(follower);
      if (ready.length > count) ready.sort((a, b) => b.at - a.at);
    }
  }
  return sorted;
}

/** Applies the rules' moves one at a time, then links the slots by the rules that bind. */
export function arrange<Item extends Orderable, ItemRule extends Rule>(
  items: readonly Item[],
  rules: readonly ItemRule[],
): Slot<Item, ItemRule>[] {
  const slots = toSlots<Item, ItemRule>(items);
  const byTarget = new Map<string | undefined, typeof slots>();
  for (const slot of slots) {
    for (const target of [slot.item.id, slot.item.key, slot.item.module]) {
      if (!byTarget.get(target)?.push(slot)) byTarget.set(target, [slot]);
    }
  }
  const match = (targets: Placement['before'] = []): typeof slots =>
    [targets].flat().flatMap((target) => byTarget.get(target) ?? []);
  const move = (slot: Slot<Item, ItemRule>, to: number): void => {
    const step = to < slot.at ? -1 : 1;
    for (let at = slot.at; at !== to; at += step) (slots[at] = slots[at + step]!).at = at;
    (slots[to] = slot).at = to;
  };

  for (const rule of rules) {
    // A rule may move a whole module. Taking it backwards where it moves to the front of something keeps its order.
    const subjects = match(rule.target).sort((a, b) => a.at - b.at);
    for (const slot of subjects) slot.rule = rule;
    for (const slot of subjects.reverse()) if (rule.first) move(slot, 0);
    for (const slot of subjects.reverse()) if (rule.last) move(slot, slots.length - 1);
    for (const slot of subjects) for (const other of match(rule.before)) if (other.at < slot.at) move(slot, other.at);
    for (const slot of subjects.reverse())
      for (const other of match(rule.after)) if (other.at > slot.at) move(slot, other.at);
  }
  for (const slot of slots) {
    for (const other of match(slot.rule?.before)) precede(slot, other);
    for (const other of match(slot.rule?.after)) precede(other, slot);
  }
  return slots;
}

/** What `arrange` needs to order several resolved hooks as one. */
export function combine<Item extends Orderable, ItemRule>(
  hooks: readonly { implementations: readonly Item[]; rules?: readonly ItemRule[] }[],
): [items: readonly Item[], rules: ItemRule[]] {
  const implemented = [...new Set(hooks)].filter((hook) => hook.implementations.length);
  const seen = new Set<string>();
  const items = implemented
    .flatMap((hook) => hook.implementations)
    .filter(({ id, key = id }) => !seen.has(key) && seen.add(key));
  return implemented[1]
    ? [items.sort((a, b) => a.rank - b.rank), implemented.flatMap((hook) => hook.rules ?? [])]
    : [items, []];
}

/** The items in their final order. Throws if the rules cannot all hold. */
export function order<Item extends Orderable>(items: readonly Item[], rules: readonly Rule[]): Item[] {
  const slots = arrange(items, rules);
  const sorted = sortStably(slots).map(({ item }) => item);
  const blocked = slots.filter(({ waits }) => waits).map(({ item }) => item.id);
  if (blocked.length) throw Error(`hookc: cycle: ${blocked}`);
  return sorted;
}
