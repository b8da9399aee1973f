// Finds the files that import a name. Only a rare warning asks, so nothing is worked out before that.
import { groupBy } from '../../diagnostics/group.js';
import { isOpaqueSpecifier } from '../evaluate/resolve.js';
import type { FileScope } from '../evaluate/symbols.js';
import type { OpenLinked } from '../link/index.js';
import type { Binding } from '../scan/facts.js';
import type { Sources } from '../scan/sources.js';

/** Each file that imports a constant or function by name, with the name that it has there. */
export type FindImporters = (binding: Binding, home: string) => [file: FileScope, local: string][];

/** `outside` are the files that belong to no module. */
export function createImporterFinder(
  { modules, resolve, markers: { symbols } }: OpenLinked,
  outside: readonly string[],
  sources: Sources,
): FindImporters {
  const index = () => {
    const files = [...modules.flatMap(({ module }) => module.files), ...outside];
    const imports = files.flatMap((file) =>
      sources
        .importsOf(file)
        .flatMap((source) => (isOpaqueSpecifier(source) ? [] : { file, target: resolve(file, source) })),
    );
    const passedOn = modules.flatMap(({ exported }) => exported.filter(({ isDirect }) => !isDirect));
    return {
      byTarget: groupBy(imports, ({ target }) => target),
      barrels: groupBy(passedOn, ({ origin }) => origin?.binding),
    };
  };
  let known: ReturnType<typeof index> | undefined;

  return (binding, home) => {
    const { byTarget, barrels } = (known ??= index());
    const offering = [home, ...(barrels.get(binding) ?? []).map(({ source }) => source.from)];
    const importers = new Set(offering.flatMap((target) => byTarget.get(target) ?? []).map(({ file }) => file));
    return [...importers].map(symbols.scopeOf).flatMap((file) =>
      file.facts.imports.flatMap(({ local, imported, typeOnly }): [FileScope, string][] => {
        const symbol =
          !typeOnly && (imported === binding.name || imported === 'default') ? symbols.lookup(file, local) : undefined;
        return symbol?.is === 'local' && symbol.binding === binding ? [[file, local]] : [];
      }),
    );
  };
}
