import type { Slot } from '../../../runtime/order.js';

/** One cycle among the slots that sorting left waiting. Each slot must precede the next, and the last the first. */
export function findCycle<Item, Rule>(slots: Slot<Item, Rule>[]): Slot<Item, Rule>[] {
  const waiting = slots.filter((slot) => slot.waits > 0);
  const previous = new Map<Slot<Item, Rule>, Slot<Item, Rule>>();
  for (const slot of waiting) for (const follower of slot.followers) previous.set(follower, slot);

  // Every waiting slot waits for another waiting one, so walking back must come round.
  const path = new Set<Slot<Item, Rule>>();
  let slot = waiting[0]!;
  for (; !path.has(slot); slot = previous.get(slot)!) path.add(slot);
  const walked = [...path];
  return [slot, ...walked.slice(walked.indexOf(slot) + 1).reverse()];
}
