// Each module is linked in two halves, and each half is kept until something that it read changes.
import type { Kept, Memory } from '../../cache/memory.js';
import { share, shareSet, versionOf } from '../../cache/sharing.js';
import { groupBy } from '../../diagnostics/group.js';
import type { Reporter } from '../../diagnostics/reporter.js';
import type { Tsconfig } from '../../disk/resolver.js';
import type { Evaluator } from '../evaluate/index.js';
import type { Resolve } from '../evaluate/resolve.js';
import type { Module } from '../modules/index.js';
import type { Sources } from '../scan/sources.js';
import type { HookContext } from './context.js';
import { declareModule, type Surface } from './declared.js';
import { createDefinitionNamer } from './definitions.js';
import { createHookTable, type HookTable } from './hooks.js';
import { implementModule, type Implemented } from './implemented.js';
import { declarationsOf } from './kept-declarations.js';
import { implementationsOf, type Implementer, type OwnImplementations } from './kept-implementations.js';
import type { Declaration, Implementation } from './model.js';
import { openModule, type OpenedModule } from './opened.js';
import { createRelink, type Relink } from './relink.js';
import { createSetting, type LinkInput, type Setting } from './setting.js';
import { trackHooks } from './tracked-hooks.js';
import { reportAwaiting } from './unreached.js';

export type { LinkInput };

/** A number for each thing that later stages may keep work for. It changes when that does. */
export interface Versions {
  setting: number;
  /** Of all declarations. */
  declared: number;
  /** Of all declarations and implementations. */
  linked: number;
  /** Of each module's declarations. */
  declaredBy: Map<Module, number>;
}

export interface Linked {
  hooks: HookTable;
  /** In discovery order, those of disabled modules too. A build that has kept its work takes long to give them. */
  implementations(): Implementation[];
  versions: Versions;
}

/** With the means by which it was linked, for further questions. They are large, so no build keeps them. */
export interface OpenLinked extends Linked {
  context: HookContext;
  markers: Evaluator;
  resolve: Resolve;
  relink: Relink;
  tsconfig: Tsconfig | undefined;
  modules: LinkedModule[];
  /** By hook, in module order, the disabled modules too. */
  implementers: Map<string, Implementer[]>;
}

interface DeclaredModule {
  module: Module;
  /** Reads the module's files, which a build that kept its work has not done. */
  open(): OpenedModule;
  declarations: Declaration[];
  surface(): Surface;
  /** Of its declarations. */
  declared: number;
  /** Of those and its surface. */
  version: number;
}

export interface LinkedModule extends DeclaredModule {
  links: Kept<Implemented>;
  implementations: OwnImplementations;
}

/** Whether a module is likely to be linked without a look at its files. */
export function isLinked({ name }: Module, memory: Memory): boolean {
  return memory.has(`declare ${name}`);
}

function declare(module: Module, { context, indexes, version }: Setting, sources: Sources): DeclaredModule {
  const { memory } = sources;
  const { name } = module;
  const open = share(memory, `open ${name}`, () => openModule(module, sources, context));
  const kept = memory.keep(`declare ${name}`, [version], () => declareModule(open(), indexes.get(module), context));
  const { declarations, declared } = declarationsOf(module, kept, memory);
  return { module, open, declarations, surface: () => kept.result.surface, declared, version: kept.version };
}

function implement(given: DeclaredModule, setting: Setting, context: HookContext, memory: Memory): LinkedModule {
  const { module, open } = given;
  const links = memory.keep(`implement ${module.name}`, [setting.version], () =>
    implementModule(open(), setting.indexes.get(module), context),
  );
  const { modules, hooks, report } = context;
  const implementations = implementationsOf(module, links, setting.version, { modules, hooks, report }, memory);
  return { links, implementations, ...given };
}

/** On its own, so that the result does not keep the means of linking in memory. */
function listAll(wholes: OwnImplementations['whole'][]): Linked['implementations'] {
  let all: Implementation[] | undefined;
  return () => (all ??= wholes.flatMap((whole) => whole().all));
}

/** A definition outside the modules belongs to the first that exports it. */
function eachOnce(declarations: Declaration[]): Declaration[] {
  const seen = new Set<string | undefined>();
  return declarations.filter(({ key }) => key === undefined || (!seen.has(key) && seen.add(key)));
}

function linkModules(input: LinkInput, standalone: boolean, reporter: Reporter): OpenLinked {
  const { modules, sources, tsconfig } = input;
  const { memory } = sources;
  const setting = createSetting(input, reporter);

  const halves = modules.all.map((module) => declare(module, setting, sources));
  const declaredBy = new Map(halves.map((each) => [each.module, each.declared]));
  const declared = versionOf(memory, 'declared', [setting.version, ...declaredBy.values()]);
  const [declarations, table] = memory.hold('hook table', [modules.version, declared], () => {
    const all = eachOnce(halves.flatMap((each) => each.declarations));
    return [all, createHookTable(all, reporter)] as const;
  });
  const hooks = trackHooks(table, memory, declared, ({ owner }) => declaredBy.get(owner)!);
  const accepts = (name: string, file: string): boolean =>
    standalone || (hooks.byName.has(name) && hooks.byName.get(name)!.owner === modules.moduleOf(file));
  const surfaces = versionOf(
    memory,
    'surfaces',
    halves.map((each) => each.version),
  );
  const context: HookContext = {
    ...setting.context,
    hooks,
    nameOfDefinition: createDefinitionNamer(declarations, accepts, setting.context, memory, declared),
    exportedMarkers: shareSet(memory, 'marker', surfaces, () => halves.flatMap(({ surface }) => surface().markers)),
    exportedClasses: shareSet(memory, 'class', surfaces, () => halves.flatMap(({ surface }) => surface().classes)),
  };

  const linked = halves.map((half) => implement(half, setting, context, memory));
  if (linked.some(({ implementations }) => implementations.isAwaiting))
    reportAwaiting(
      linked.map(({ links }) => links.result),
      reporter.report,
    );
  const versions: Versions = {
    setting: setting.version,
    declared,
    linked: versionOf(memory, 'linked', [declared, surfaces, ...linked.map(({ links }) => links.version)]),
    declaredBy,
  };
  const { resolve } = setting;
  return {
    hooks: table,
    versions,
    context,
    markers: context.markers,
    resolve,
    relink: createRelink(setting, context, sources, reporter),
    tsconfig,
    modules: linked,
    implementations: listAll(linked.map((each) => each.implementations.whole)),
    implementers: groupBy(
      linked.flatMap((each) => each.implementations.uses),
      ({ hook }) => hook,
    ),
  };
}

/** Joins the facts of all files into declarations and implementations. */
export function link(input: LinkInput, reporter: Reporter): OpenLinked {
  return linkModules(input, false, reporter);
}

/** A module on its own, without the application: definitions from other packages are taken at their word. */
export function linkStandalone(input: LinkInput, reporter: Reporter): OpenLinked {
  return linkModules(input, true, reporter);
}
