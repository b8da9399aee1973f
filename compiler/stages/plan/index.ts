import type { Memory } from '../../cache/memory.js';
import { digestFor, onceEach } from '../../cache/sharing.js';
import { groupBy } from '../../diagnostics/group.js';
import type { Reporter } from '../../diagnostics/reporter.js';
import type { Settings } from '../config/index.js';
import { toList, type PlacedOverride } from '../config/rules.js';
import type { OpenLinked } from '../link/index.js';
import type { ModuleList } from '../modules/index.js';
import { planFamily, stampOf, type Input, type Subject } from './family.js';
import { headsOf, hooksOf } from './kept-hooks.js';
import type { Plan, PlannedOverride, PlannedRun, Run } from './model.js';
import { toRuns } from './runs.js';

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
const sortedNames = onceEach(({ byName }: OpenLinked['hooks']) => [...byName.keys()].sort());

/** Each hook with its variants, sorted by name. */
function findFamilies({ hooks: table, implementers }: OpenLinked, overrides: PlannedOverride[]): Subject[][] {
  const uses = overrides.flatMap((override) => override.hooks.map((hook) => ({ hook, override })));
  const usesByHook = groupBy(uses, ({ hook }) => hook);
  const undeclared = [...implementers.keys()].filter((name) => !table.byName.has(name)).sort();
  const variants = groupBy(undeclared, (name) => table.familyOf(name)?.declaration.name);
  const subjectOf = (name: string): Subject => ({
    name,
    implementers: implementers.get(name) ?? [],
    overrides: usesByHook.get(name)?.map((use) => use.override) ?? [],
  });
  return [...sortedNames(table), ...(variants.get(undefined) ?? [])].sort().map((name) => {
    const subjects = [subjectOf(name)];
    variants.get(name)?.forEach((variant) => subjects.push(subjectOf(variant)));
    return subjects;
  });
}

/** The objects that a plan of these refers to. */
function objectsOf(families: Subject[][], { linked, modules }: Input): unknown[] {
  const objects: unknown[] = [modules.version, linked.versions.setting];
  const add = (each: unknown): number => objects.push(each);
  for (const subjects of families) {
    for (const { name, implementers, overrides } of subjects) {
      add(linked.hooks.byName.get(name));
      implementers.forEach(add);
      overrides.forEach(add);
    }
  }
  return objects;
}

function planRun(name: string, families: Subject[][], input: Input, memory: Memory): Run {
  const { linked } = input;
  const stamp = digestFor(memory, () => families.map((subjects) => stampOf(subjects, linked)).join('\n'));
  const work = (): PlannedRun => {
    const run: PlannedRun = { hooks: [], uncertain: [], candidates: [] };
    for (const subjects of families) {
      const own = digestFor(memory, () => stampOf(subjects, linked));
      planFamily(subjects, own, run, input);
    }
    return run;
  };
  const planned = memory.summarise(`heads ${name}`, [linked.versions.setting, stamp], work, headsOf);
  return { name, stamp, hooks: hooksOf(planned, linked.hooks), whole: planned.whole };
}

/** Decides what runs on each hook, and in which order. */
export function plan(
  linked: OpenLinked,
  modules: ModuleList,
  settings: Settings,
  reporter: Reporter,
  memory: Memory,
): Plan {
  const input: Input = { linked, modules, settings, reporter };
  const { hooks: table, versions } = linked;
  const overrides = memory.hold('overrides', [table], () => readOverrides(input));
  const runs = toRuns(findFamilies(linked, overrides), (subjects) => subjects[0]!.name).map((families) => {
    const { name } = families[0]![0]!;
    return memory.hold(`plan ${name}`, objectsOf(families, input), () => planRun(name, families, input, memory));
  });
  const hooks = runs.flatMap((run) => run.hooks).sort((a, b) => (a.name < b.name ? -1 : 1));
  return { modules: modules.all, hooks, runs, families: table.families, overrides, versions };
}
