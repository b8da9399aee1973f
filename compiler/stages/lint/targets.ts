import { toList, type PlacedOverride } from '../config/rules.js';
import type { Place } from '../../diagnostics/place.js';
import type { Report } from '../../diagnostics/reporter.js';
import { createTypoFinder, suggest } from '../../diagnostics/suggest.js';
import type { Linked } from '../link/index.js';
import type { Implementation } from '../link/model.js';
import type { ModuleList } from '../modules/index.js';

/** So many modules do not make the same slip: the name is a hook of its own. */
const AGREEING_MODULES = 3;

/** Holds the implementations that run against their hook's declaration, or notes that it has none. */
export function checkHook(
  name: string,
  implementations: Implementation[],
  { hooks }: Linked,
  strict: boolean,
  report: Report,
): void {
  const options = hooks.declarationOf(name)?.options;
  const isAgreed = (): boolean => new Set(implementations.map(({ home }) => home)).size >= AGREEING_MODULES;
  const typo = options || implementations.length === 0 || isAgreed() ? undefined : hooks.typoOf(name);
  for (const { id, callee, place } of implementations) {
    if (typo !== undefined) report('near-miss', place, name, 'a declared hook', typo);
    if (!options && strict && !callee.tentative) report('undeclared-hook', place, name);
    if (options && !options.async && callee.async) report('async-on-sync-hook', callee.place, id, name);
    if (options?.deprecated !== undefined) report('deprecated-hook', place, id, name, options.deprecated);
  }
}

/** Warns of rules that name nothing, where that cannot be because a module is absent. */
export function checkTargets(
  overrides: [PlacedOverride, string[]][],
  { hooks, implementations }: Linked,
  modules: ModuleList,
  report: Report,
): void {
  const hooksById = new Map<string, string[]>();
  for (const { id, hook } of implementations) if (!hooksById.get(id)?.push(hook)) hooksById.set(id, [hook]);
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
    checkModule(module, place);
    if (module === target || !modules.byName.get(module)?.enabled) return;
    if (hooksById.get(target)?.some((hook) => names.some((name) => kin(name) === kin(hook)))) return;
    const candidates = implementations
      .filter(({ hook, home }) => home.name === module && names.includes(hook))
      .map(({ id }) => id);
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
    for (const name of [module, ...requires]) checkModule(name, place);
    if (!placement) continue;
    const names = callee.uses
      .filter((use) => use.place === place || use.place.line !== undefined)
      .map(({ hook }) => hook);
    for (const target of [...toList(placement.before), ...toList(placement.after)]) checkTarget(target, names, place);
  }

  const implemented = new Set(overrides.length > 0 ? implementations.map(({ hook }) => hook) : []);
  for (const [{ target, before, after, place }, names] of overrides) {
    if (names.length === 0) continue;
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
