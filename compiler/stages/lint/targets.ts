import { groupBy } from '../../diagnostics/group.js';
import type { Place } from '../../diagnostics/place.js';
import type { Report } from '../../diagnostics/reporter.js';
import { createTypoFinder, suggest } from '../../diagnostics/suggest.js';
import { toList } from '../config/rules.js';
import type { OpenLinked } from '../link/index.js';
import type { Implementation } from '../link/model.js';
import type { ModuleList } from '../modules/index.js';
import type { PlannedOverride } from '../plan/model.js';

/** Warns of rules that name nothing, where that cannot be because a module is absent. */
export function checkTargets(
  overrides: PlannedOverride[],
  { hooks, implementations, modules: linked }: OpenLinked,
  modules: ModuleList,
  report: Report,
): void {
  const byHome = new Map(linked.map((each) => [each.module.name, each]));
  const findModuleTypo = createTypoFinder(() => modules.byName.keys());
  // What a broken file implements is not known, and it has an error of its own.
  const isBroken = (module: string): boolean => !!byHome.get(module)?.surface().isBroken;
  // Hooks that can run combined may target each other's implementations.
  const kinOf = (hook: string): string =>
    hook.endsWith('_alter') ? '_alter' : (hooks.declarationOf(hook)?.name ?? hook);

  let byName: Map<string, Implementation[]> | undefined;
  /** An implementation of these hooks that is called so, or whose class is. */
  const findByName = (name: string, names: string[]): Implementation | undefined => {
    const outerOf = (text: string): string => text.split('.', 1)[0]!;
    byName ??= groupBy(implementations, ({ callee }) => outerOf(callee.name));
    const fits = ({ callee, hook }: Implementation): boolean =>
      names.includes(hook) && (callee.name === name || !name.includes('.'));
    return byName.get(outerOf(name))?.find(fits);
  };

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
    const own = byHome.get(module)!.implementations;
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

  for (const { home, module, requires, placement, callee, place } of implementations) {
    if (!home.enabled) continue;
    checkModule(module, place);
    for (const name of requires) checkModule(name, place);
    if (!placement) continue;
    const names = callee.uses
      .filter(
        (use) => (use.place.file === place.file && use.place.start === place.start) || use.place.line !== undefined,
      )
      .flatMap(hooks.namesOf);
    for (const target of [...toList(placement.before), ...toList(placement.after)]) checkTarget(target, names, place);
  }

  const implemented = new Set(overrides.length > 0 ? implementations.map(({ hook }) => hook) : []);
  for (const { target, before, after, place, hooks: names } of overrides) {
    if (names.length === 0 || isBroken(target.split(':', 1)[0]!)) continue;
    const isKnown = names.some((name) => implemented.has(name) || hooks.declarationOf(name));
    const isPresent = modules.byName.get(target.split(':', 1)[0]!)?.enabled;
    if (!isKnown && isPresent) {
      report('unused-override', place, names[0]!, suggest(names[0]!, [...hooks.byName.keys(), ...implemented]));
      continue;
    }
    checkTarget(target, names, place, (hook) => hook);
    for (const other of [...toList(before), ...toList(after)]) checkTarget(other, names, place);
  }
}
