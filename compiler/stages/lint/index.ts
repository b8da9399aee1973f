// Warns of what looks like a slip. Nothing here changes the generated code.
import { groupBy } from '../../diagnostics/group.js';
import type { Settings } from '../config/index.js';
import type { FileScope } from '../evaluate/symbols.js';
import type { HookContext } from '../link/context.js';
import { reportDoubt } from '../link/doubt.js';
import type { LinkedModule, OpenLinked } from '../link/index.js';
import type { Plan } from '../plan/model.js';
import type { Sources } from '../scan/sources.js';
import { checkChanges } from './changed-constants.js';
import { checkDependencies } from './dependencies.js';
import { checkHook, checkTentative } from './hooks.js';
import { createImporterFinder } from './importers.js';
import { createLookalikeCheck } from './lookalikes.js';
import { checkMadeClasses } from './made-classes.js';
import { createNamedCallCheck } from './named-calls.js';
import { checkPrefixes } from './prefixes.js';
import { checkResults } from './results.js';
import { findChangedSource } from './stale-index.js';
import { checkTargets } from './targets.js';
import { seemsErased } from './unindexed.js';
import { createUnscannedCheck } from './unscanned.js';
import { checkWrappers } from './wrappers.js';

/** A re-export that leads nowhere may hide an implementation. */
function checkReexports({ files, exported }: LinkedModule, context: HookContext): void {
  for (const { value, isDirect } of exported)
    if (!isDirect && value?.is === 'unknown') reportDoubt(value.lost, false, context);
  for (const lost of files.flatMap(context.markers.symbols.lostStars)) reportDoubt(lost, false, context);
}

/** What shows in the modules' code, whatever runs. */
export function lintSources(open: OpenLinked, sources: Sources): void {
  const { implementations, modules, classes, context } = open;
  const outside = context.modules.findOutside();
  const outsideFiles = [...outside.loose, ...outside.others];
  const unscanned = createUnscannedCheck(open, sources);
  const findImporters = createImporterFinder(open, outsideFiles, sources);
  const checkNamedCalls = createNamedCallCheck(open, sources);
  const checkFile = (file: FileScope): void => {
    checkChanges(file, context);
    checkWrappers(file, { sources, findImporters }, context);
  };
  unscanned.checkOutside(outside).forEach(checkFile);
  outsideFiles.forEach(checkNamedCalls);
  checkTentative(implementations, context);
  const byHome = groupBy(implementations, ({ home }) => home);
  const marked = implementations.filter(({ callee }) => callee.form !== 'convention');
  const checkLookalikes = createLookalikeCheck(new Set(marked.map(({ hook }) => hook)), context);
  for (const linked of modules) {
    const { module, files, exported } = linked;
    const changed = findChangedSource(module, sources);
    if (changed) context.report('stale-index', { file: changed }, module.packageName!);
    if (!module.enabled) continue;
    checkReexports(linked, context);
    const own = byHome.get(module) ?? [];
    if (seemsErased(linked, own, sources)) context.report('unindexed-package', module.place, module.packageName!);
    checkPrefixes(linked, own, checkLookalikes(module, files, exported), { sources, findImporters }, context);
    checkResults(linked, own, context);
    checkMadeClasses(linked, classes, context);
    files.forEach(checkFile);
    unscanned.checkModule(module);
    const components = module.unscanned.flatMap(({ path, cause }) => (cause === 'component' ? path : []));
    [...module.files, ...components].forEach(checkNamedCalls);
  }
}

export function lint(linked: OpenLinked, plan: Plan, sources: Sources, settings: Settings): void {
  const { modules, report } = linked.context;
  lintSources(linked, sources);
  checkDependencies(linked, settings, sources);
  checkTargets(plan.overrides, linked, modules, report);
  const running = [...plan.hooks.flatMap(({ baseOrder }) => baseOrder), ...plan.uncertain];
  for (const [name, implementations] of groupBy(running, ({ hook }) => hook))
    checkHook(name, implementations, linked.context);
}
