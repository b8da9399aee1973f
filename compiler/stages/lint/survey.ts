// What the checks of one module may know of the others. Their findings are kept, so they must ask here.
import { shareSet, type SharedSet } from '../../cache/sharing.js';
import type { HookContext } from '../link/context.js';
import type { OpenLinked } from '../link/index.js';
import type { Sources } from '../scan/sources.js';
import { createImporterFinder, type FindImporters } from './importers.js';

export interface Survey extends Pick<OpenLinked, 'resolve' | 'tsconfig'> {
  context: HookContext;
  sources: Sources;
  findImporters: FindImporters;
  /** The hooks that have an implementation. */
  implemented: SharedSet;
  /** Those that a marker names. */
  marked: SharedSet;
  /** By `keyOf`: the classes that a module exports or extends. */
  extended: SharedSet;
  /** By `keyOf`: the constants that a module's file exports from another file. */
  passedOn: SharedSet;
  constantReads: SharedSet;
}

export function createSurvey(linked: OpenLinked, sources: Sources): Survey {
  const { implementers, modules, context, resolve, tsconfig, versions } = linked;
  const set = (name: string, members: () => Iterable<string>): SharedSet =>
    shareSet(sources.memory, name, versions.linked, members);
  return {
    context,
    sources,
    resolve,
    tsconfig,
    findImporters: createImporterFinder(linked, sources),
    implemented: set('implemented', () => implementers.keys()),
    marked: set('marked', () =>
      modules.flatMap(({ implementations }) =>
        implementations.uses.flatMap(({ hook, isMarked }) => (isMarked ? hook : [])),
      ),
    ),
    extended: set('extended', () => modules.flatMap(({ links }) => links.result.extended)),
    passedOn: set('passed on', () => modules.flatMap(({ surface }) => surface().passedOn.map(([key]) => key))),
    constantReads: set('read', () =>
      modules.flatMap(({ surface, links }) => [...surface().constantReads, ...links.result.constantReads]),
    ),
  };
}
