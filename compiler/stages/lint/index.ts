// Warns of what looks like a slip. Nothing here changes the generated code.
import { groupBy } from '../../diagnostics/group.js';
import type { Settings } from '../config/index.js';
import type { HookContext } from '../link/context.js';
import { reportDoubt } from '../link/doubt.js';
import type { LinkedModule, OpenLinked } from '../link/index.js';
import type { Plan } from '../plan/model.js';
import type { Sources } from '../scan/sources.js';
import { checkDependencies } from './dependencies.js';
import { checkHook, checkTentative } from './hooks.js';
import { createLookalikeCheck } from './lookalikes.js';
import { findChangedSource } from './stale-index.js';
import { checkTargets } from './targets.js';

/** A re-export that leads nowhere may hide an implementation. */
function checkReexports({ files, exported }: LinkedModule, context: HookContext): void {
  for (const { value, isDirect } of exported)
    if (!isDirect && value?.is === 'unknown') reportDoubt(value.lost, false, context);
  for (const lost of files.flatMap(context.markers.symbols.lostStars)) reportDoubt(lost, false, context);
}

/** What shows in the modules' code, whatever runs. */
export function lintSources({ implementations, modules, context }: OpenLinked, sources: Sources): void {
  checkTentative(implementations, context);
  const marked = implementations.filter(({ callee }) => callee.form !== 'convention');
  const checkLookalikes = createLookalikeCheck(new Set(marked.map(({ hook }) => hook)), context);
  for (const linked of modules) {
    const { module, files, exported } = linked;
    const changed = findChangedSource(module, sources);
    if (changed) context.report('stale-index', { file: changed }, module.packageName!);
    if (!module.enabled) continue;
    checkReexports(linked, context);
    checkLookalikes(module, files, exported);
  }
}

export function lint(linked: OpenLinked, plan: Plan, sources: Sources, settings: Settings): void {
  const { hooks, modules, report } = linked.context;
  lintSources(linked, sources);
  checkDependencies(linked, settings, sources);
  checkTargets(plan.overrides, linked, modules, report);
  const running = [...plan.hooks.flatMap(({ baseOrder }) => baseOrder), ...plan.uncertain];
  for (const [name, implementations] of groupBy(running, ({ hook }) => hook))
    checkHook(name, implementations, hooks, report);
}
