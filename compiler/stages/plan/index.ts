import type { Settings } from '../config/index.js';
import { toList, toPlacement, type PlacedOverride } from '../config/rules.js';
import type { Reporter } from '../../diagnostics/reporter.js';
import type { Linked } from '../link/index.js';
import type { Implementation } from '../link/model.js';
import type { Module, ModuleList } from '../modules/index.js';
import { findDropReason } from './drop.js';
import type { Dropped, Plan, PlannedHook, PlannedRule } from './model.js';
import { matches, resolveCombined, resolveOrder } from './order.js';
import { checkHook, checkTargets } from '../lint/targets.js';

type Override = PlacedOverride & { origin: Module | 'application' };

interface Input {
  linked: Linked;
  modules: ModuleList;
  settings: Settings;
  reporter: Reporter;
}

function groupByHook<Item>(entries: Iterable<[hook: string, item: Item]>): Map<string, Item[]> {
  const groups = new Map<string, Item[]>();
  for (const [hook, item] of entries) if (!groups.get(hook)?.push(item)) groups.set(hook, [item]);
  return groups;
}

function findRemoval(implementation: Implementation, overrides: Override[]): Dropped | undefined {
  const removal = overrides.find(({ remove, target }) => remove && matches(target, implementation));
  if (!removal) return undefined;
  const author = removal.origin === 'application' ? 'the application' : `the module "${removal.origin.name}"`;
  return { implementation, cause: 'removed', reason: `an override of ${author} removes it`, place: removal.place };
}

/** By module; inside one, convention functions first. The sort is stable, so discovery order settles the rest. */
function inBaseOrder(a: Implementation, b: Implementation): number {
  return a.rank - b.rank || +(b.callee.form === 'convention') - +(a.callee.form === 'convention');
}

function planHook(name: string, candidates: Implementation[], overrides: Override[], input: Input): PlannedHook {
  const { linked, modules, settings, reporter } = input;
  const ruling = linked.hooks.declarationOf(name);
  const dropped: Dropped[] = [];
  const rules: PlannedRule[] = [];
  // A callee that is marked twice for one hook runs once, under both rules.
  const running = new Map<Implementation['callee'], Implementation>();
  for (const implementation of candidates) {
    const { callee, placement, key, id, place } = implementation;
    const drop = findDropReason(implementation, ruling, modules) ?? findRemoval(implementation, overrides);
    if (drop) dropped.push(drop);
    else if (!running.has(callee)) running.set(callee, implementation);
    if (!drop && placement) rules.push({ target: key ?? id, ...placement, hook: name, origin: 'own', place });
  }
  for (const { target, origin, place, ...moves } of overrides) {
    const placement = toPlacement(moves);
    // As in Drupal, an override moves only what implements its own hook, even where that hook runs combined.
    const subjects = placement ? [...running.values()].filter((each) => matches(target, each)) : [];
    if (subjects.length > 0)
      rules.push({ target: subjects.map(({ id, key }) => key ?? id), ...placement, hook: name, origin, place });
  }

  checkHook(name, [...running.values()], linked, settings.strict, reporter.report);
  const baseOrder = [...running.values()].filter(({ callee }) => ruling || !callee.tentative).sort(inBaseOrder);
  return {
    name,
    declaration: linked.hooks.byName.get(name),
    family: linked.hooks.familyOf(name),
    options: { ...ruling?.options, kind: ruling ? (ruling.options.kind ?? 'each') : 'collect' },
    baseOrder,
    rules,
    dropped: dropped.filter(({ implementation: { callee } }) => !running.has(callee) && (ruling || !callee.tentative)),
    variants: [],
    ...resolveOrder([name], baseOrder, rules, reporter),
  };
}

function addVariants(hooks: PlannedHook[], reporter: Reporter): void {
  const byName = new Map(hooks.map((hook) => [hook.name, hook]));
  for (const hook of hooks) {
    if (!hook.family || hook.implementations.length === 0) continue;
    const { declaration, prefix, suffix } = hook.family;
    const base = byName.get(declaration.name)!;
    const key = hook.name.slice(prefix.length, hook.name.length - suffix.length);
    base.variants.push({ key, hook, combined: resolveCombined([base, hook], reporter).implementations });
  }
}

/** Decides what runs on each hook, and in which order. */
export function plan(linked: Linked, modules: ModuleList, settings: Settings, reporter: Reporter): Plan {
  const overrides = [
    ...modules.all.flatMap((module) =>
      module.enabled ? module.overrides.map((override): Override => ({ ...override, origin: module })) : [],
    ),
    ...settings.overrides.map((override): Override => ({ ...override, origin: 'application' })),
  ].map((override): [Override, string[]] => [
    override,
    [...new Set(toList(override.hook).flatMap((name) => linked.hooks.expand(name, override.place, reporter.report)))],
  ]);
  checkTargets(overrides, linked, modules, reporter.report);

  const overridesByHook = groupByHook(
    overrides.flatMap(([override, names]) => names.map((name): [string, Override] => [name, override])),
  );
  const candidates = groupByHook(linked.implementations.map((implementation) => [implementation.hook, implementation]));
  const input = { linked, modules, settings, reporter };
  const hooks = [...new Set([...linked.hooks.byName.keys(), ...candidates.keys()])]
    .sort()
    .map((name) => planHook(name, candidates.get(name) ?? [], overridesByHook.get(name) ?? [], input))
    .filter(
      ({ declaration, implementations, dropped }) => declaration || implementations.length > 0 || dropped.length > 0,
    );
  addVariants(hooks, reporter);
  return { modules: modules.all, hooks, families: linked.hooks.families };
}
