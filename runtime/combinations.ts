// Several hooks that run as one: a hook with its variants, or the hooks of an `alter` call.
import { combinationCycle } from './errors.js';
import type { Lookup } from './lookup.js';
import type { Hook, Implementation } from './model.js';
import { combine, order } from './order.js';

/** Unknown names never reach the cache, but callers could still ask for every permutation of the known ones. */
const CACHE_LIMIT = 1000;
const cache = new Map<string, Implementation[]>();

/** A call takes the options of one hook. An async one goes first, or its promises would be lost. */
export function rulingOf(hooks: Hook[]): Hook | undefined {
  return hooks.find((hook) => hook.async) ?? hooks[0];
}

/** The implementations of several hooks, in their combined order. */
export function combined(hooks: Hook[]): Implementation[] {
  const distinct = [...new Set(hooks)];
  const key = distinct.map((hook) => hook.serial).join();
  const cached = cache.get(key);
  if (cached) return cached;

  const names = distinct.map((hook) => hook.name);
  const { items, rules } = combine(distinct, rulingOf(distinct)?.reverse);
  const implementations = order(items, rules, (cycle) => combinationCycle(names, cycle));
  if (cache.size > CACHE_LIMIT) cache.clear();
  cache.set(key, implementations);
  return implementations;
}

/** The known hooks among the names that are made of a prefix, a key and a suffix. `keys` is one key, or a list. */
export function findByKeys(find: Lookup, prefix: string, keys: unknown, suffix: string): Hook[] {
  const hooks = [keys].flat().map((key) => find(prefix + key + suffix));
  return hooks.filter((hook) => hook !== undefined);
}
