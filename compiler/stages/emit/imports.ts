// The imports of one generated file.
import type { Source } from '../../packages/model.js';
import type { Namer } from './names.js';
import { createSpecifier, extensionOf, type Target } from './target.js';
import { nameOrString, quote } from './text.js';

const SIBLINGS = {
  state: ['state', 'import { state }'],
  instance: ['state', 'import { instance }'],
  Declared: ['types', 'import type { Declared }'],
  loaders: ['loaders', 'import * as loaders'],
  hooks: ['index', 'import * as hooks'],
} as const;

/** Each function notes an import, and gives its local name. */
export interface Imports {
  /** An export of `hookc/runtime`. */
  runtime(name: string, as?: string): string;
  runtimeType(name: string): string;
  /** A whole generated file, or one export of it. */
  sibling(name: keyof typeof SIBLINGS): string;
  /** Something that a module exports. */
  imported(source: Source, wanted: string): string;
  /** The specifier of another generated file, given without its extension. */
  specifier(stem: string): string;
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
  const specifierOf = createSpecifier(target, path);
  const specifier = (stem: string): string => specifierOf(`${target.out}/${stem}${extensionOf(target)}`);
  const runtime = new Set<string>();
  const runtimeTypes = new Set<string>();
  const siblings = new Set<string>();
  const files = new Map<string, { source: Source; locals: Map<string, string> }>();

  const renderFile = (source: Source, locals: Map<string, string>, withTypes: boolean): string => {
    let list = '';
    for (const [name, local] of locals)
      list += `${list && ', '}${name === local ? name : `${nameOrString(name)} as ${local}`}`;
    const waiver = withTypes && needsTypeWaiver(source) ? `${TYPE_WAIVER}\n` : '';
    return `${waiver}import { ${list} } from ${quote(source.isPackage ? source.from : specifierOf(source.from))};`;
  };

  return {
    specifier,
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
    imported(source, wanted) {
      let file = files.get(source.from);
      if (!file) files.set(source.from, (file = { source, locals: new Map() }));
      let local = file.locals.get(source.name);
      if (local === undefined) file.locals.set(source.name, (local = names.claim(wanted)));
      return local;
    },
    render(withValues, withTypes) {
      const lines = [];
      const list = (all: Set<string>): string => `{ ${[...all].sort().join(', ')} } from 'hookc/runtime';`;
      if (withValues && runtime.size > 0) lines.push(`import ${list(runtime)}`);
      if (withTypes && runtimeTypes.size > 0) lines.push(`import type ${list(runtimeTypes)}`);
      // Before any module's file, so that they are ready when one of those calls a hook while it is being imported.
      for (const [name, [stem, clause]] of Object.entries(SIBLINGS)) {
        const isWanted = siblings.has(name) && (name === 'Declared' ? withTypes : withValues);
        if (isWanted) lines.push(`${clause} from ${quote(specifier(stem))};`);
      }
      if (withValues)
        for (const { source, locals } of files.values()) lines.push(renderFile(source, locals, withTypes));
      return lines;
    },
  };
}
