// A module that imports another one's code drags it into every bundle, even where that module is disabled.
import type { Module } from '../modules/index.js';
import { NAMESPACE } from '../scan/facts.js';
import type { Sources } from '../scan/sources.js';
import type { Context } from './context.js';
import { classify, readExports } from './exported.js';
import type { Implementation } from './model.js';
import { isOpaqueSpecifier, type Resolve } from './resolve.js';
import type { FileScope, Symbol } from './symbols.js';
import { isMarked } from './values.js';

/** Types vanish, and a hook's definition only names the hook: the implementation is dropped with its owner. */
function isValue(symbol: Symbol, { markers }: Context): boolean {
  if (symbol.is === 'published-hook' || symbol.is === 'hookc') return false;
  if (symbol.is === 'missing') return false;
  if (symbol.is !== 'local') return true;
  if (!symbol.binding) return false;
  const value = classify({ scope: symbol.scope, binding: symbol.binding }, markers);
  // A custom decorator is erased.
  const body = value?.is === 'function' ? value.expression.body : undefined;
  const result = value?.is === 'function' && body?.type === 'call' ? markers.evaluate(body, value.scope) : value;
  return !result || !(isMarked(result, 'defineHook') || isMarked(result, 'Hook'));
}

function dependsOn(module: Module, wanted: Module, { modules }: Context): boolean {
  const reached = new Set([module]);
  for (const { dependencies } of reached) {
    for (const { name } of dependencies) {
      if (name === wanted.name) return true;
      if (modules.byName.has(name)) reached.add(modules.byName.get(name)!);
    }
  }
  return false;
}

export function checkDependencies(
  module: Module,
  implementations: Implementation[],
  { sources, resolve }: { sources: Sources; resolve: Resolve },
  context: Context,
): void {
  const { modules, markers, report } = context;
  const needed = new Set(
    implementations.flatMap(({ requires, callee, module: actsFor }) => [actsFor, ...requires, ...callee.inherits]),
  );

  const importsValue = (
    scope: FileScope,
    source: string,
    target: string,
  ): { start: number; end: number } | undefined => {
    const { imports, exports, stars } = scope.facts;
    const hasValues = (): boolean =>
      readExports(markers.symbols.scopeOf(target), markers).some(
        ({ origin }) => origin && isValue({ is: 'local', ...origin }, context),
      );
    const named = [
      ...imports,
      ...exports.map((entry) => ({ ...entry, imported: entry.local })),
      ...stars.map((star) => ({ ...star, imported: NAMESPACE })),
    ];
    return named.find((entry) => {
      if (entry.source !== source || entry.typeOnly) return false;
      return entry.imported === NAMESPACE
        ? hasValues()
        : isValue(markers.symbols.imported(scope, source, entry.imported, entry), context);
    });
  };

  for (const file of module.files) {
    const { facts, imports } = sources.sketch(file, module.prefixes);
    const specifiers = facts
      ? new Set(
          [...facts.imports, ...facts.exports, ...facts.stars]
            .filter(({ typeOnly }) => !typeOnly)
            .map(({ source }) => source),
        )
      : imports;
    for (const specifier of specifiers ?? []) {
      if (specifier === undefined || specifier === 'hookc' || isOpaqueSpecifier(specifier)) continue;
      const target = resolve(file, specifier);
      const other = target === undefined ? undefined : modules.moduleOf(target);
      if (!other || other === module || needed.has(other.name)) continue;
      if (dependsOn(module, other, context)) {
        needed.add(other.name);
        continue;
      }
      const span = importsValue(markers.symbols.scopeOf(file), specifier, target!);
      if (span) report('undeclared-dependency', { file, start: span.start, end: span.end }, module.name, other.name);
    }
  }
}
