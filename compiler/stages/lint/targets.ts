import type { Memory } from '../../cache/memory.js';
import { digestFor, onceEach } from '../../cache/sharing.js';
import { groupBy } from '../../diagnostics/group.js';
import type { Place } from '../../diagnostics/place.js';
import { createTypoFinder, suggest } from '../../diagnostics/suggest.js';
import { toList } from '../config/rules.js';
import type { LinkedModule, OpenLinked } from '../link/index.js';
import { implementationsBy, type Implementer } from '../link/kept-implementations.js';
import type { Implementation } from '../link/model.js';
import type { PlannedOverride } from '../plan/model.js';

/** What the rules of one module may know of the others. Their findings are kept, so they must ask here. */
function createTargetFinder({ modules, implementers, versions }: OpenLinked, memory: Memory) {
  const byName = new Map(modules.map((each) => [each.module.name, each]));
  const noteModule = memory.topic('implementer', versions.linked, (name) => {
    const module = byName.get(name);
    return `${module?.version} ${module?.implementations.sum}`;
  });
  const noteHook = memory.topic('implementers', versions.linked, (hook) =>
    digestFor(memory, () => implementers.get(hook)?.map(({ sum }) => sum) ?? []),
  );
  const moduleOf = (name: string): LinkedModule | undefined => {
    noteModule(name);
    return byName.get(name);
  };
  const outerOf = (name: string): string => name.split('.', 1)[0]!;
  const indexOf = onceEach((all: Implementer[]) =>
    groupBy(all.flatMap(implementationsBy), ({ callee }) => outerOf(callee.name)),
  );
  const implementationsIn = (module: string): Implementation[] => moduleOf(module)!.implementations.whole().all;
  return {
    implementationsIn,
    /** What a broken file implements is not known, and it has an error of its own. */
    isBroken: (module: string): boolean => !!moduleOf(module)?.surface().isBroken,
    /** The first implementation of these hooks that is called so, or whose class is. */
    findByName(name: string, hooks: string[]): Implementation | undefined {
      const found = hooks.flatMap((hook) => {
        noteHook(hook);
        const named = implementers.has(hook) ? indexOf(implementers.get(hook)!).get(outerOf(name)) : undefined;
        return named?.find(({ callee }) => callee.name === name || !name.includes('.')) ?? [];
      });
      const positionOf = (each: Implementation): number => implementationsIn(each.home.name).indexOf(each);
      return found.sort((a, b) => a.home.rank - b.home.rank || positionOf(a) - positionOf(b))[0];
    },
  };
}

/** Warns of rules that name nothing, where that cannot be because a module is absent. */
export function checkTargets(overrides: PlannedOverride[], linked: OpenLinked, memory: Memory): void {
  const { modules, hooks, report } = linked.context;
  const { implementationsIn, isBroken, findByName } = createTargetFinder(linked, memory);
  const findModuleTypo = createTypoFinder(() => modules.byName.keys());
  // Hooks that can run combined may target each other's implementations.
  const kinOf = (hook: string): string =>
    hook.endsWith('_alter') ? '_alter' : (hooks.declarationOf(hook)?.name ?? hook);

  const checkModule = (name: string, place: Place): void => {
    const typo = modules.byName.has(name) ? undefined : findModuleTypo(name);
    // `gmail` beside `mail`, or `users` beside `user`, is more likely an optional module that is not installed.
    if (typo === undefined || name.includes(typo) || typo.includes(name)) return;
    report('near-miss', place, name, 'a module', typo);
  };
  const checkTarget = (target: string, names: string[], place: Place, kin = kinOf): void => {
    const module = target.split(':', 1)[0]!;
    const meant = module === target && !modules.byName.has(module) ? findByName(target, names) : undefined;
    if (meant && meant.place !== place) return report('bare-target', place, target, meant.id);
    checkModule(module, place);
    if (module === target || !modules.byName.get(module)?.enabled) return;
    const own = implementationsIn(module);
    if (own.some(({ id, hook }) => id === target && names.some((name) => kin(name) === kin(hook)))) return;
    if (isBroken(module)) return;
    const candidates = own.filter(({ hook }) => names.includes(hook)).map(({ id }) => id);
    report(
      'missing-target',
      place,
      target,
      names[0]!,
      candidates.length === 1 ? candidates[0] : suggest(target, candidates),
    );
  };

  const checkOptions = ({ module, requires, placement, callee, place }: Implementation): void => {
    checkModule(module, place);
    for (const name of requires) checkModule(name, place);
    if (!placement) return;
    const names = callee.uses
      .filter(
        (use) => (use.place.file === place.file && use.place.start === place.start) || use.place.line !== undefined,
      )
      .flatMap(hooks.namesOf);
    for (const target of [...toList(placement.before), ...toList(placement.after)]) checkTarget(target, names, place);
  };

  for (const { module, implementations } of linked.modules) {
    if (!module.enabled || !implementations.hasTargets) continue;
    const given = [linked.versions.setting, implementations.sum];
    memory.keep(`targets ${module.name}`, given, () => implementations.whole().all.forEach(checkOptions));
  }

  const { implementers } = linked;
  for (const { target, before, after, place, hooks: names } of overrides) {
    if (names.length === 0 || isBroken(target.split(':', 1)[0]!)) continue;
    const isKnown = names.some((name) => implementers.has(name) || hooks.declarationOf(name));
    const isPresent = modules.byName.get(target.split(':', 1)[0]!)?.enabled;
    if (!isKnown && isPresent) {
      report('unused-override', place, names[0]!, suggest(names[0]!, [...hooks.byName.keys(), ...implementers.keys()]));
      continue;
    }
    checkTarget(target, names, place, (hook) => hook);
    for (const other of [...toList(before), ...toList(after)]) checkTarget(other, names, place);
  }
}
