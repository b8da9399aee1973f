// The imports of one generated file.
import type { Source } from '../../packages/model.js';
import { pathOf } from './layout.js';
import type { Namer } from './names.js';
import { createSpecifier, type Target } from './target.js';
import { nameOrString, quote } from './text.js';

const SIBLINGS = [
  { name: 'state', stem: 'state', clause: 'import { state }' },
  { name: 'instance', stem: 'state', clause: 'import { instance }' },
  { name: 'Declared', stem: 'types', clause: 'import type { Declared }' },
  { name: 'hooks', stem: 'index', clause: 'import * as hooks' },
] as const;

/** Each function notes an import, and gives its local name. */
export interface Imports {
  /** An export of `hookc/runtime`. */
  runtime(name: string, as?: string): string;
  runtimeType(name: string): string;
  /** A whole generated file, or one export of it, under a name that is the same in every file. */
  sibling(name: (typeof SIBLINGS)[number]['name']): string;
  /** An export of any other generated file. */
  generated(stem: string, name: string, wanted?: string): string;
  /** Something that a module exports. */
  imported(source: Source, wanted: string): string;
  /** The type of a whole file of a module, as a namespace. It also has `tsc` compile that file. */
  importedType(source: Source, wanted: string): string;
  /** The specifier of another generated file, given without its extension. */
  specifier(stem: string): string;
  /** The specifier of a module's file. */
  specifierOf(source: Source): string;
}

export function needsTypeWaiver({ from, isPackage }: Source): boolean {
  return !isPackage && /\.m?jsx?$/.test(from);
}

export const TYPE_WAIVER = '// @ts-ignore: JavaScript may have no types.';

export function createImports(
  path: string,
  target: Target,
  names: Namer,
): Imports & { render(withValues: boolean, withTypes: boolean): string[] } {
  const relative = createSpecifier(target, path);
  const specifier = (stem: string): string => relative(pathOf(stem, target));
  const specifierOf = ({ from, isPackage }: Source): string => (isPackage ? from : relative(from));
  const runtime = new Set<string>();
  const runtimeTypes = new Set<string>();
  const siblings = new Set<string>();
  const files = new Map<string, { source: Source; locals: Map<string, string> }>();
  const namespaces = new Map<string, { source: Source; local: string }>();

  const renderImport = (clause: string, source: Source, withTypes: boolean): string =>
    `${withTypes && needsTypeWaiver(source) ? `${TYPE_WAIVER}\n` : ''}import ${clause} from ${quote(specifierOf(source))};`;

  const imported: Imports['imported'] = (source, wanted) => {
    let file = files.get(source.from);
    if (!file) files.set(source.from, (file = { source, locals: new Map() }));
    let local = file.locals.get(source.name);
    if (local === undefined) file.locals.set(source.name, (local = names.claim(wanted)));
    return local;
  };

  return {
    specifier,
    specifierOf,
    imported,
    generated: (stem, name, wanted = name) => imported({ from: pathOf(stem, target), name }, wanted),
    importedType(source, wanted) {
      if (!namespaces.has(source.from)) namespaces.set(source.from, { source, local: names.claim(wanted) });
      return namespaces.get(source.from)!.local;
    },
    runtime(name, as = name) {
      runtime.add(as === name ? name : `${name} as ${as}`);
      return as;
    },
    runtimeType(name) {
      runtimeTypes.add(name);
      return name;
    },
    sibling(name) {
      siblings.add(name);
      return name;
    },
    render(withValues, withTypes) {
      const lines = [];
      const list = (all: Set<string>): string => `{ ${[...all].sort().join(', ')} } from 'hookc/runtime';`;
      if (withValues && runtime.size > 0) lines.push(`import ${list(runtime)}`);
      if (withTypes && runtimeTypes.size > 0) lines.push(`import type ${list(runtimeTypes)}`);
      // Before any module's file, so that they are ready when one of those calls a hook while it is being imported.
      for (const { name, stem, clause } of SIBLINGS) {
        const isWanted = siblings.has(name) && (name === 'Declared' ? withTypes : withValues);
        if (isWanted) lines.push(`${clause} from ${quote(specifier(stem))};`);
      }
      if (!withValues) return lines;
      for (const { source, locals } of files.values()) {
        const clauses = [...locals].map(([name, local]) =>
          name === local ? name : `${nameOrString(name)} as ${local}`,
        );
        lines.push(renderImport(`{ ${clauses.join(', ')} }`, source, withTypes));
      }
      for (const { source, local } of namespaces.values()) lines.push(renderImport(`type * as ${local}`, source, true));
      return lines;
    },
  };
}
