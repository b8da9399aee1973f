// Follows a name through imports and re-exports to where it is declared.
import type { Place } from '../diagnostics/place.js';
import { isInside } from '../files/paths.js';
import { readText } from '../files/text.js';
import {
  NAMESPACE,
  type Binding,
  type Export,
  type Facts,
  type Import,
  type Span,
  type TypeBinding,
} from '../scan/facts.js';
import type { Sources } from '../scan/sources.js';
import type { PublishedExports, PublishedSymbol } from './published.js';
import { isGeneratedSpecifier, isOpaqueSpecifier, type Resolve } from './resolve.js';

/** A file's facts, indexed by name. */
export interface FileScope {
  file: string;
  facts: Facts;
  bindings: Map<string, Binding>;
  imports: Map<string, Import>;
  exports: Map<string, Export>;
}

export interface Missing {
  is: 'missing';
  reason: string;
  /** Set where an import leads nowhere, or into a file that cannot be read. */
  lost?: { specifier: string; place: Place; reason: string; file?: string };
}

export type Symbol =
  | { is: 'local'; scope: FileScope; binding?: Binding; type?: TypeBinding }
  | { is: 'namespace'; importer: FileScope; source: string; span: Span }
  | { is: 'hookc'; name: string }
  | PublishedSymbol
  | Missing;

export interface Symbols {
  scopeOf(file: string): FileScope;
  /** A name as a file's top level sees it. */
  lookup(scope: FileScope, name: string): Symbol;
  /** An export of what `importer` imports as `source`. */
  imported(importer: FileScope, source: string, name: string, span: Span): Symbol;
  /** All that a file exports as a value, through `export *` too, with the statement that does it. */
  exportsOf(scope: FileScope): { name: string; span: Span & { line: number }; symbol: Symbol }[];
}

export interface SymbolSources {
  sources: Sources;
  resolve: Resolve;
  published: PublishedExports;
  out: string;
}

const MAX_HOPS = 500;
const GENERATED: Missing = {
  is: 'missing',
  reason: 'it comes from generated code; import the definition, not the dispatcher',
};

export function toScope(file: string, facts: Facts): FileScope {
  return {
    file,
    facts,
    bindings: new Map(facts.bindings.map((binding) => [binding.name, binding])),
    imports: new Map(facts.imports.map((entry) => [entry.local, entry])),
    // A name that is both a type and a value counts as the value.
    exports: new Map(facts.exports.toSorted((a, b) => +!a.typeOnly - +!b.typeOnly).map((entry) => [entry.name, entry])),
  };
}

/**
 * With `reach: 'hookc'` it enters only those installed packages that use hookc. That is enough to tell whether
 * something is a marker, and saves parsing a framework for each of its decorators. `'all'` is for constants.
 */
export function createSymbols({ sources, resolve, published, out }: SymbolSources, reach: 'hookc' | 'all'): Symbols {
  const scopes = new Map<string, FileScope>();
  const packages = new Map<string, boolean>();

  const scopeOf = (file: string): FileScope => {
    if (!scopes.has(file)) scopes.set(file, toScope(file, sources.facts(file)));
    return scopes.get(file)!;
  };

  const isInReach = (file: string): boolean => {
    const directory = reach === 'all' ? undefined : /^.*\/node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file)?.[0];
    if (directory === undefined) return true;
    const manifest = `${directory}/package.json`;
    if (!packages.has(directory))
      packages.set(directory, sources.exists(manifest) && readText(manifest).includes('hookc'));
    return packages.get(directory)!;
  };

  const open = (importer: FileScope, specifier: string, { start, end }: Span): FileScope | Missing => {
    const lost = (reason: string, file?: string): Missing => {
      const place = { file: importer.file, start, end };
      return { is: 'missing', reason: `"${specifier}" ${reason}`, lost: { specifier, place, reason, file } };
    };
    if (isGeneratedSpecifier(specifier)) return GENERATED;
    const file = isOpaqueSpecifier(specifier) ? '' : resolve(importer.file, specifier);
    if (file === undefined) return lost('cannot be resolved');
    if (isInside(out, file)) return GENERATED;
    if (!/\.[cm]?[jt]sx?$/.test(file) || !isInReach(file))
      return { is: 'missing', reason: `"${specifier}" is no source file` };
    const scope = scopeOf(file);
    return scope.facts.error && scope.exports.size === 0 ? lost('cannot be parsed', file) : scope;
  };

  const lookup = (scope: FileScope, name: string, seen = new Set<string>()): Symbol => {
    const binding = scope.bindings.get(name);
    if (binding) return { is: 'local', scope, binding };
    const entry = scope.imports.get(name);
    if (entry) return imported(scope, entry.source, entry.imported, entry, seen);
    const type = scope.facts.types.find((other) => other.name === name);
    return type
      ? { is: 'local', scope, type }
      : { is: 'missing', reason: `${name} is no top-level const of this file` };
  };

  const exported = (scope: FileScope, name: string, seen: Set<string>): Symbol | undefined => {
    const key = `${scope.file}\0${name}`;
    if (seen.has(key)) return undefined;
    seen.add(key);
    const entry = scope.exports.get(name);
    if (entry)
      return entry.source === undefined
        ? lookup(scope, entry.local, seen)
        : imported(scope, entry.source, entry.local, entry, seen);
    let doubt: Symbol | undefined;
    for (const star of name === 'default' ? [] : scope.facts.stars) {
      const symbol = imported(scope, star.source, name, star, seen);
      if (symbol.is !== 'missing') return symbol;
      if (symbol.lost) doubt ??= symbol;
    }
    return doubt;
  };

  let hops = 0;
  const imported = (
    importer: FileScope,
    source: string,
    name: string,
    span: Span,
    seen = new Set<string>(),
  ): Symbol => {
    if (name === NAMESPACE) return { is: 'namespace', importer, source, span };
    const absent: Missing = { is: 'missing', reason: `"${source}" exports no constant ${name}` };
    if (source === 'hookc')
      return name === 'Hook' || name === 'implement' || name === 'defineHook' ? { is: 'hookc', name } : absent;
    const known = published.get(source)?.get(name);
    if (known) return known;
    const scope = open(importer, source, span);
    if ('is' in scope) return scope;
    if (hops >= MAX_HOPS) return { is: 'missing', reason: `it is re-exported more than ${MAX_HOPS} times` };
    hops++;
    const symbol = exported(scope, name, seen);
    hops--;
    return symbol ?? absent;
  };

  const starNames = (scope: FileScope, star: Facts['stars'][number]): Set<string> => {
    const names = new Set<string>();
    const reached = new Set([open(scope, star.source, star)]);
    for (const inner of reached) {
      if ('is' in inner) continue;
      for (const { name, typeOnly } of inner.facts.exports) if (!typeOnly && name !== 'default') names.add(name);
      for (const next of inner.facts.stars)
        if (!next.typeOnly && next.source !== 'hookc') reached.add(open(inner, next.source, next));
    }
    return names;
  };

  const exportsOf: Symbols['exportsOf'] = (scope) => {
    const spans = new Map<string, Span & { line: number }>();
    for (const entry of scope.exports.values())
      if (!entry.typeOnly && !scope.imports.get(entry.local)?.typeOnly) spans.set(entry.name, entry);
    for (const star of scope.facts.stars) {
      if (star.typeOnly || star.source === 'hookc') continue;
      for (const name of starNames(scope, star))
        if (!scope.exports.has(name) && !spans.has(name)) spans.set(name, star);
    }
    return [...spans].flatMap(([name, span]) => {
      const symbol = exported(scope, name, new Set());
      return symbol ? [{ name, span, symbol }] : [];
    });
  };

  return { scopeOf, lookup, imported, exportsOf };
}
