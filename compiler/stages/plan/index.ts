import type { HookOptions } from '../../../runtime/types.js';
import type { Memory } from '../../cache/memory.js';
import { onceEach } from '../../cache/sharing.js';
import { groupBy } from '../../diagnostics/group.js';
import type { Reporter } from '../../diagnostics/reporter.js';
import type { Settings } from '../config/index.js';
import { toList, toPlacement, type PlacedOverride } from '../config/rules.js';
import type { Linked } from '../link/index.js';
import type { Implementation } from '../link/model.js';
import type { ModuleList } from '../modules/index.js';
import { findDropReason } from './drop.js';
import type { Dropped, Plan, PlannedHook, PlannedOverride, PlannedRule } from './model.js';
import { matches, resolveCombined, resolveOrder } from './order.js';

interface Input {
  linked: Linked;
  modules: ModuleList;
  settings: Settings;
  reporter: Reporter;
}

/** What is planned on one name. */
interface Subject {
  name: string;
  candidates: Implementation[];
  overrides: PlannedOverride[];
}

/** A hook with its variants, which are planned together. */
interface PlannedFamily {
  hooks: PlannedHook[];
  uncertain: Implementation[];
}

function findRemoval(implementation: Implementation, overrides: PlannedOverride[]): Dropped | undefined {
  const removal = overrides.find(({ remove, target }) => remove && matches(target, implementation));
  if (!removal) return undefined;
  const author = removal.origin === 'application' ? 'the application' : `the module "${removal.origin.name}"`;
  return { implementation, cause: 'removed', reason: `an override of ${author} removes it`, place: removal.place };
}

/** By module; inside one, convention functions first. The sort is stable, so discovery order settles the rest. */
function inBaseOrder(a: Implementation, b: Implementation): number {
  return a.rank - b.rank || +(b.callee.form === 'convention') - +(a.callee.form === 'convention');
}

/** What must not run as it is written. */
function checkFit(
  name: string,
  options: HookOptions | undefined,
  implementations: Implementation[],
  { settings, reporter }: Input,
): void {
  const wantsDeclarations = settings.strict || settings.diagnostics['undeclared-hook'] !== undefined;
  for (const { id, callee, place } of implementations) {
    if (!options && wantsDeclarations) reporter.report('undeclared-hook', place, name);
    if (options && !options.async && callee.async) reporter.report('async-on-sync-hook', callee.place, id, name);
  }
}

/** Without those that run by another marker, and those that may be no implementation at all. */
function reallyDropped(dropped: Dropped[], running: Implementation[], isDeclared: boolean): Dropped[] {
  const callees = new Set(running.map(({ callee }) => callee));
  return dropped.filter(({ implementation: { callee } }) => !callees.has(callee) && (isDeclared || !callee.tentative));
}

function planHook({ name, candidates, overrides }: Subject, uncertain: Implementation[], input: Input): PlannedHook {
  const { linked, modules, reporter } = input;
  const ruling = linked.hooks.declarationOf(name);
  const dropped: Dropped[] = [];
  const rules: PlannedRule[] = [];
  const running: Implementation[] = [];
  for (const implementation of candidates) {
    const { callee, placement, key, id, place } = implementation;
    const drop = findDropReason(implementation, ruling, modules) ?? findRemoval(implementation, overrides);
    if (drop) dropped.push(drop);
    // A callee that is marked twice for one hook stands twice in a row. It runs once, under both rules.
    else if (running.at(-1)?.callee !== callee) running.push(implementation);
    if (!drop && placement) rules.push({ target: key ?? id, ...placement, hook: name, origin: 'own', place });
  }
  for (const { target, origin, place, ...moves } of overrides) {
    const placement = toPlacement(moves);
    // As in Drupal, an override moves only what implements its own hook, even where that hook runs combined.
    const subjects = placement ? running.filter((each) => matches(target, each)) : [];
    if (subjects.length > 0)
      rules.push({ target: subjects.map(({ id, key }) => key ?? id), ...placement, hook: name, origin, place });
  }

  if (!ruling) for (const each of running) if (each.callee.tentative) uncertain.push(each);
  const baseOrder = (ruling ? running : running.filter(({ callee }) => !callee.tentative)).toSorted(inBaseOrder);
  if (ruling?.options.reverse) baseOrder.reverse();
  checkFit(name, ruling?.options, baseOrder, input);
  const { implementations, bindings, repaired, hasCycle } = resolveOrder([name], baseOrder, rules, reporter);
  const kind = ruling ? (ruling.options.kind ?? 'each') : 'collect';
  return {
    name,
    declaration: linked.hooks.byName.get(name),
    family: linked.hooks.familyOf(name),
    options: Object.assign({}, ruling?.options, { kind }),
    baseOrder,
    rules,
    dropped: dropped.length > 0 ? reallyDropped(dropped, running, !!ruling) : dropped,
    stamp: '',
    variants: [],
    implementations,
    bindings,
    repaired,
    hasCycle,
  };
}

/** Overrides are only counted: what they say is part of the settings or the modules, which a stamp's users add. */
function stampOf(subjects: Subject[], { hooks, versions }: Linked): string {
  const owner = hooks.byName.get(subjects[0]!.name)?.owner;
  const parts: (string | number | undefined)[] = [];
  for (const { name, candidates, overrides } of subjects) {
    parts.push(parts.length > 0 ? name : owner && versions.byModule.get(owner)!.declared);
    parts.push(overrides.length, candidates.length);
    for (const { home } of candidates) parts.push(versions.byModule.get(home)!.implemented);
  }
  return parts.join();
}

function isWorthListing({ declaration, implementations, dropped }: PlannedHook): boolean {
  return !!declaration || implementations.length > 0 || dropped.length > 0;
}

/** The first subject is the hook, and the others are its variants. */
function planFamily(subjects: Subject[], input: Input): PlannedFamily {
  const uncertain: Implementation[] = [];
  const hooks = subjects.map((subject) => planHook(subject, uncertain, input));
  const base = hooks[0]!;
  base.stamp = stampOf(subjects, input.linked);
  for (const hook of hooks) {
    if (hook === base || hook.implementations.length === 0) continue;
    const { prefix, suffix } = hook.family!;
    const key = hook.name.slice(prefix.length, hook.name.length - suffix.length);
    base.variants.push({ key, hook, combined: resolveCombined([base, hook], input.reporter).implementations });
  }
  return { hooks, uncertain };
}

function readOverrides({ linked, modules, settings, reporter }: Input): PlannedOverride[] {
  const read = (override: PlacedOverride, origin: PlannedOverride['origin']): PlannedOverride => {
    const names = toList(override.hook).flatMap((name) => linked.hooks.expand(name, override.place, reporter.report));
    return { ...override, origin, hooks: [...new Set(names)] };
  };
  const enabled = modules.all.filter((module) => module.enabled);
  return [
    ...enabled.flatMap((module) => module.overrides.map((override) => read(override, module))),
    ...settings.overrides.map((override) => read(override, 'application')),
  ];
}

/** Sorting what is nearly sorted is quick. */
const sortedNames = onceEach(({ byName }: Linked['hooks']) => [...byName.keys()].sort());

/** Decides what runs on each hook, and in which order. */
export function plan(
  linked: Linked,
  modules: ModuleList,
  settings: Settings,
  reporter: Reporter,
  memory: Memory,
): Plan {
  const input: Input = { linked, modules, settings, reporter };
  const { hooks: table, versions } = linked;
  const overrides = memory.hold('overrides', [table], () => readOverrides(input));
  const uses = overrides.flatMap((override) => override.hooks.map((hook) => ({ hook, override })));
  const usesByHook = groupBy(uses, ({ hook }) => hook);
  const candidates = groupBy(linked.implementations, ({ hook }) => hook);
  const undeclared = [...candidates.keys()].filter((name) => !table.byName.has(name)).sort();
  const variants = groupBy(undeclared, (name) => table.familyOf(name)?.declaration.name);
  const subjectOf = (name: string): Subject => ({
    name,
    candidates: candidates.get(name) ?? [],
    overrides: usesByHook.get(name)?.map((use) => use.override) ?? [],
  });

  const hooks: PlannedHook[] = [];
  const uncertain: Implementation[] = [];
  for (const name of [...sortedNames(table), ...(variants.get(undefined) ?? [])].sort()) {
    const subjects = [subjectOf(name)];
    for (const variant of variants.get(name) ?? []) subjects.push(subjectOf(variant));
    const given: unknown[] = [modules.version, table.byName.get(name)];
    for (const subject of subjects) {
      for (const each of subject.candidates) given.push(each);
      for (const each of subject.overrides) given.push(each);
    }
    const family = memory.hold(`plan ${name}`, given, () => planFamily(subjects, input));
    for (const hook of family.hooks) if (isWorthListing(hook)) hooks.push(hook);
    for (const each of family.uncertain) uncertain.push(each);
  }
  hooks.sort((a, b) => (a.name < b.name ? -1 : 1));
  return { modules: modules.all, hooks, families: table.families, overrides, uncertain, versions };
}
