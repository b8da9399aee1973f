// Warns of what looks like a slip. Nothing here changes the generated code.
import type { Settings } from '../config/index.js';
import type { FileScope } from '../evaluate/symbols.js';
import type { HookContext } from '../link/context.js';
import { reportDoubt } from '../link/doubt.js';
import type { LinkedModule, OpenLinked } from '../link/index.js';
import type { OpenedModule } from '../link/opened.js';
import type { Plan } from '../plan/model.js';
import type { Sources } from '../scan/sources.js';
import { checkChanges } from './changed-constants.js';
import { checkDependencies } from './dependencies.js';
import { checkDoubles } from './doubles.js';
import { checkRun } from './hooks.js';
import { createLookalikeCheck } from './lookalikes.js';
import { checkMadeClasses } from './made-classes.js';
import { createNamedCallCheck } from './named-calls.js';
import { checkPrefixes } from './prefixes.js';
import { checkResults } from './results.js';
import { findChangedSource } from './stale-index.js';
import { createSurvey, type Survey } from './survey.js';
import { checkTargets } from './targets.js';
import { seemsErased } from './unindexed.js';
import { createUnscannedCheck } from './unscanned.js';
import { checkWrappers } from './wrappers.js';

/** A re-export that leads nowhere may hide an implementation. */
function checkReexports({ files, exported }: OpenedModule, context: HookContext): void {
  for (const { value, isDirect } of exported)
    if (!isDirect && value?.is === 'unknown') reportDoubt(value.lost, false, context);
  for (const lost of files.flatMap(context.markers.symbols.lostStars)) reportDoubt(lost, false, context);
}

function createChecks(survey: Survey) {
  const { context, sources } = survey;
  const unscanned = createUnscannedCheck(survey);
  const checkNamedCalls = createNamedCallCheck(survey);
  const checkLookalikes = createLookalikeCheck(survey.marked, context);
  const checkFile = (file: FileScope): void => {
    checkChanges(file, survey.constantReads, context);
    checkWrappers(file, survey, context);
  };

  const checkOutside = (): void => {
    const outside = context.modules.findOutside();
    unscanned.checkOutside(outside).forEach(checkFile);
    [...outside.loose, ...outside.others].forEach(checkNamedCalls);
  };
  const checkModule = ({ module, open, declarations, implementations: own }: LinkedModule): void => {
    const changed = findChangedSource(module, sources);
    if (changed) context.report('stale-index', { file: changed }, module.packageName!);
    if (!module.enabled) return;
    const opened = { declarations, ...open() };
    const { files, exported } = opened;
    const implementations = own.whole().all;
    checkReexports(opened, context);
    if (seemsErased(opened, implementations, sources))
      context.report('unindexed-package', module.place, module.packageName!);
    checkPrefixes(opened, implementations, checkLookalikes(module, files, exported), survey, context);
    checkResults(opened, implementations, context);
    checkDoubles(implementations, context);
    checkMadeClasses(opened, survey.extended, context);
    files.forEach(checkFile);
    unscanned.checkModule(module);
    const components = module.unscanned.flatMap(({ path, cause }) => (cause === 'component' ? path : []));
    [...module.files, ...components].forEach(checkNamedCalls);
  };
  return { checkOutside, checkModule, hasSkipped: unscanned.hasSkipped };
}

/** What shows in the modules' code, whatever runs. */
export function lintSources(linked: OpenLinked, sources: Sources): void {
  const { context, versions } = linked;
  const { memory } = sources;
  const { checkOutside, checkModule, hasSkipped } = createChecks(createSurvey(linked, sources));
  // Asked for here too, so that it is not forgotten while the work that needs it is kept.
  context.modules.findOutside();
  memory.keep('lint outside', [versions.setting, hasSkipped], checkOutside);
  for (const each of linked.modules) {
    const given = [versions.setting, hasSkipped, each.declared, each.links.version, each.implementations.sum];
    memory.keep(`lint ${each.module.name}`, given, () => checkModule(each));
  }
}

export function lint(linked: OpenLinked, plan: Plan, sources: Sources, settings: Settings): void {
  const { memory } = sources;
  lintSources(linked, sources);
  checkDependencies(linked, settings, sources);
  checkTargets(plan.overrides, linked, memory);
  for (const { name, stamp, whole } of plan.runs)
    memory.keep(`lint hooks ${name}`, [linked.versions.setting, stamp], () => checkRun(whole(), linked.context));
}
