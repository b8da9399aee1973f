import { groupBy } from '../../diagnostics/group.js';
import type { Report, Reporter } from '../../diagnostics/reporter.js';
import type { Tsconfig } from '../../disk/resolver.js';
import type { PublishedExports } from '../../packages/model.js';
import { createHiddenMarkerFinder } from '../evaluate/hidden.js';
import { createEvaluator, type Evaluator } from '../evaluate/index.js';
import { createResolve, isCommonJs, type Resolve } from '../evaluate/resolve.js';
import { createSymbols, type FileScope } from '../evaluate/symbols.js';
import { isMarked } from '../evaluate/values.js';
import type { Module, ModuleList } from '../modules/index.js';
import type { Binding, ScanError } from '../scan/facts.js';
import type { Sources } from '../scan/sources.js';
import { createClasses, type Classes } from './classes.js';
import type { Context, HookContext } from './context.js';
import { readDeclaration } from './declarations.js';
import { nameOfDefinition } from './definitions.js';
import { ownMarkers, readExports, type Exported } from './exported.js';
import { readConventions, readImplement } from './functions.js';
import { createHookTable, type HookTable } from './hooks.js';
import { toImplementations } from './implementations.js';
import type { Callee, Declaration, Implementation } from './model.js';
import { readPublished, type PublishedModule } from './published.js';
import { reportUnreached } from './unreached.js';

export interface LinkInput {
  modules: ModuleList;
  sources: Sources;
  tsconfig: Tsconfig | undefined;
  out: string;
}

export interface Linked {
  hooks: HookTable;
  /** In discovery order, those of disabled modules too. */
  implementations: Implementation[];
}

/** With the means by which it was linked, for further questions. They are large, so no build keeps them. */
export interface OpenLinked extends Linked {
  context: HookContext;
  markers: Evaluator;
  classes: Classes;
  resolve: Resolve;
  tsconfig: Tsconfig | undefined;
  modules: LinkedModule[];
}

export interface LinkedModule {
  module: Module;
  /** The files that the prefilter let through. */
  files: FileScope[];
  exported: Exported[];
  own: Exported[];
  /** Filled once all modules are open. */
  declarations: Declaration[];
  /** Filled once all hooks are declared. One whose regular expression matches nothing has no implementation. */
  callees: Callee[];
  published?: PublishedModule;
}

function reportScanError(file: string, error: ScanError, report: Report): void {
  if (error.code === 'syntax-error') report(error.code, { file, ...error.span }, error.message, error.help);
  else if (error.code === 'nesting-too-deep') report(error.code, { file, ...error.span });
  else if (error.code === 'unreadable-file') report(error.code, { file }, error.reason);
  else report(error.code, { file });
}

function openModule(
  module: Module,
  published: PublishedModule | undefined,
  sources: Sources,
  context: Context,
): LinkedModule {
  const { markers, report } = context;
  const files = module.files.filter((file) => sources.sketch(file, module.prefixes).facts).map(markers.symbols.scopeOf);
  const esModules = files.filter(({ file }) => !isCommonJs(file));
  for (const { file, facts } of esModules) if (facts.error) reportScanError(file, facts.error, report);
  if (module.packageName && !published && module.files.length === 0)
    report('missing-index', module.place, module.packageName);
  const exported = esModules.flatMap((scope) => readExports(scope, markers));
  return {
    module,
    files,
    exported,
    own: ownMarkers(module, exported, context),
    declarations: [],
    callees: [],
    published,
  };
}

function declareHooks(
  linked: LinkedModule[],
  context: Context,
): [all: Declaration[], byBinding: Map<Binding, Declaration>] {
  const byBinding = new Map<Binding, Declaration>();
  const all = linked.flatMap(({ module, own, published }) => {
    if (published) return published.declarations;
    return own.flatMap((entry) => {
      const { value } = entry;
      if (!value || !isMarked(value, 'defineHook') || byBinding.has(value.origin!.binding)) return [];
      const declaration = readDeclaration(module, entry, value, context);
      byBinding.set(value.origin!.binding, declaration);
      return [declaration];
    });
  });
  return [all, byBinding];
}

function readCallees(
  { module, exported, own, published }: LinkedModule,
  classes: Classes,
  context: HookContext,
): Callee[] {
  if (published) return published.callees(context.hooks);
  const marked = own.flatMap((entry) => {
    const value = entry.value!;
    if (value.is === 'class') return classes.calleesOf(entry, value);
    return isMarked(value, 'implement') ? [readImplement(entry, value, context)] : [];
  });
  return [...readConventions(module, exported, context), ...marked];
}

function linkModules(
  { modules, sources, tsconfig, out }: LinkInput,
  standalone: boolean,
  reporter: Reporter,
): OpenLinked {
  const { report } = reporter;
  const resolve = createResolve(modules, tsconfig, sources);
  const published: PublishedExports = new Map();
  const scopes = new Map<string, FileScope>();
  const evaluator = (reach: 'hookc' | 'all'): Evaluator =>
    createEvaluator(createSymbols({ sources, resolve, published, out, scopes }, reach));
  const markers = evaluator('hookc');
  const base: Context = {
    modules,
    report,
    describe: reporter.describe,
    markers,
    constants: evaluator('all'),
    findHiddenMarker: createHiddenMarkerFinder(markers),
  };

  const indexes = modules.all.map((module) =>
    module.indexFile
      ? readPublished(module, module.indexFile, published, report, (name) => modules.byName.has(name))
      : undefined,
  );
  const linked = modules.all.map((module, at) => openModule(module, indexes[at], sources, base));
  const [declarations, byBinding] = declareHooks(linked, base);
  const byOwner = groupBy(declarations, ({ owner }) => owner);
  for (const each of linked) each.declarations = byOwner.get(each.module) ?? [];
  const hooks = createHookTable(declarations, reporter);
  const accepts = (name: string, file: string): boolean =>
    standalone || (hooks.byName.has(name) && hooks.byName.get(name)!.owner === modules.moduleOf(file));
  const context: HookContext = {
    ...base,
    hooks,
    nameOfDefinition: (definition) => nameOfDefinition(definition, byBinding, accepts, base),
  };

  const used = new Set(linked.flatMap(({ own }) => own.map(({ value }) => value!)));
  const classes = createClasses(
    new Set([...used].flatMap((value) => (value.is === 'class' ? [value.expression] : []))),
    context,
  );
  for (const each of linked) each.callees = readCallees(each, classes, context);
  const implementations = linked.flatMap(({ module, callees }) => toImplementations(module, callees, context));
  for (const { module, files } of linked)
    if (module.enabled) for (const file of files) reportUnreached(file, used, classes, context);
  return { hooks, implementations, context, markers, classes, resolve, tsconfig, modules: linked };
}

/** Joins the facts of all files into declarations and implementations. */
export function link(input: LinkInput, reporter: Reporter): OpenLinked {
  return linkModules(input, false, reporter);
}

/** A module on its own, without the application: definitions from other packages are taken at their word. */
export function linkStandalone(input: LinkInput, reporter: Reporter): OpenLinked {
  return linkModules(input, true, reporter);
}
