import type { Memory } from '../../cache/memory.js';
import { digestFor } from '../../cache/sharing.js';
import type { Reporter } from '../../diagnostics/reporter.js';
import type { Settings } from '../config/index.js';
import { toList, type PlacedOverride } from '../config/rules.js';
import type { OpenLinked } from '../link/index.js';
import type { ModuleList } from '../modules/index.js';
import { planFamily, type Input } from './family.js';
import { headsOf, hooksOf } from './kept-hooks.js';
import type { Plan, PlannedOverride, PlannedRun, Run } from './model.js';
import { toRuns } from './runs.js';
import { findSubjects, type Subjects } from './subjects.js';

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

/** `names` are those of hooks, which stand for their variants too. */
function planRun(names: string[], subjects: Subjects, input: Input, memory: Memory): Run {
  const { hooks, versions } = input.linked;
  const name = names[0]!;
  const stampOf = (some: string[]): string => digestFor(memory, () => subjects.describe(some));
  const work = (): PlannedRun => {
    const run: PlannedRun = { hooks: [], uncertain: [], candidates: [] };
    for (const each of names) planFamily(subjects.familyOf(each), stampOf([each]), run, input);
    return run;
  };
  const stamp = stampOf(names);
  const planned = memory.summarise(`heads ${name}`, [versions.setting, stamp], work, headsOf);
  return { name, stamp, hooks: hooksOf(planned, hooks), whole: planned.whole };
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
  const subjects = findSubjects(linked, overrides);
  const runs = toRuns(subjects.names, (name) => name).map((names) => {
    const given = [modules.version, versions.setting, ...subjects.objectsOf(names)];
    return memory.hold(`plan ${names[0]}`, given, () => planRun(names, subjects, input, memory));
  });
  const hooks = runs.flatMap((run) => run.hooks).sort((a, b) => (a.name < b.name ? -1 : 1));
  return { modules: modules.all, hooks, runs, families: table.families, overrides, versions };
}
