import type { Use } from '../../packages/model.js';
import { toList, toPlacement } from '../config/rules.js';
import type { Module } from '../modules/index.js';
import type { HookContext } from './context.js';
import type { Callee, Implementation } from './model.js';

/** One implementation for each hook of each callee. Callees that share an id get keys of their own. */
export function toImplementations(
  home: Module,
  callees: Callee[],
  { modules, hooks, report }: HookContext,
): Implementation[] {
  const counts = new Map<string, number>();
  for (const { name } of callees) counts.set(name, (counts.get(name) ?? 0) + 1);
  const numbers = new Map<string, number>();
  const implementations: Implementation[] = [];
  for (const callee of callees) {
    const id = `${home.name}:${callee.name}`;
    let key: string | undefined;
    if (counts.get(callee.name)! > 1) key = `${id}#${numbers.set(id, (numbers.get(id) ?? 0) + 1).get(id)}`;
    const uses: { hook: string; use: Use }[] = [];
    for (const use of callee.uses) {
      const names = hooks.namesOf(use);
      if (names.length === 0) report('unmatched-pattern', use.place, use.hook, id);
      for (const hook of names) uses.push({ hook, use });
    }
    // A callee that is marked twice for one hook runs once, and gets the name if either marker asks for it.
    const named = uses.filter(({ use }) => use.options.withName).map(({ hook }) => hook);
    for (const { hook, use } of uses) {
      const { options, place } = use;
      const module = options.module ?? home.name;
      const rank = modules.byName.get(module)?.rank ?? -1;
      implementations.push({
        hook,
        id,
        key,
        callee,
        home,
        module,
        rank,
        requires: toList(options.requires),
        placement: toPlacement(options),
        pattern: use.pattern ? use.hook : undefined,
        withName: named.includes(hook) || undefined,
        timeout: hooks.declarationOf(hook)?.options.timeout,
        place,
      });
    }
  }
  return implementations;
}
