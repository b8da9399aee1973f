import type { Hook, Implementation, Lookup } from './lookup.js';
import { combine, order } from './order.js';

let cache: Map<string, Implementation[]> | undefined;

/** The implementations of several hooks, in their combined order. */
export function combined(hooks: Hook[]): Implementation[] {
  const key = [...new Set(hooks)].map((hook) => hook.serial).join();
  // Unknown names never reach the cache, but callers could still ask for every permutation of the known ones.
  if (!cache || cache.size > 1000) cache = new Map();
  if (!cache.has(key)) cache.set(key, order(...combine(hooks)));
  return cache.get(key)!;
}

/** The known hooks among the names that are made of a prefix, a key and a suffix. */
export function findByKeys(find: Lookup, keys: unknown, [prefix, suffix]: [string, string]): Hook[] {
  return [keys]
    .flat()
    .map((key) => find(prefix + key + suffix))
    .filter((hook) => !!hook);
}
