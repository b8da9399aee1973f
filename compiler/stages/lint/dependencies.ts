// A module that imports another one's code drags it into every bundle, even where that module is disabled.
import { isOpaqueSpecifier, type Resolve } from '../evaluate/resolve.js';
import type { FileScope, Symbol } from '../evaluate/symbols.js';
import { isMarked } from '../evaluate/values.js';
import type { Context } from '../link/context.js';
import { classify, readExports } from '../link/exported.js';
import type { Implementation } from '../link/model.js';
import type { Module } from '../modules/index.js';
import { NAMESPACE, type Span } from '../scan/facts.js';
import type { Sources } from '../scan/sources.js';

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
  const needed = new Set([module.name, ...module.dependencies.map(({ name }) => name)]);
  for (const { requires, callee, module: actsFor } of implementations) {
    for (const name of [actsFor, ...requires, ...callee.inherits]) needed.add(name);
  }

  const importsValue = (scope: FileScope, source: string, target: string): Span | undefined => {
    const { imports, exports, stars } = scope.facts;
    const hasValues = (): boolean =>
      readExports(markers.symbols.scopeOf(target), markers).some(
        ({ origin }) => origin && isValue({ is: 'local', ...origin }, context),
      );
    const brings = (entry: Span & { source?: string; typeOnly?: true }, name: string): boolean => {
      if (entry.source !== source || entry.typeOnly) return false;
      return name === NAMESPACE ? hasValues() : isValue(markers.symbols.imported(scope, source, name, entry), context);
    };
    return (
      imports.find((entry) => brings(entry, entry.imported)) ??
      exports.find((entry) => brings(entry, entry.local)) ??
      stars.find((star) => brings(star, NAMESPACE))
    );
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
      if (!other || needed.has(other.name)) continue;
      const findValue = (): Span | undefined => importsValue(markers.symbols.scopeOf(file), specifier, target!);
      // Walking the dependencies is slower than reading facts, but quicker than parsing a file for them.
      if (facts && !findValue()) continue;
      const span = dependsOn(module, other, context) ? void needed.add(other.name) : findValue();
      if (span) report('undeclared-dependency', { file, start: span.start, end: span.end }, module.name, other.name);
    }
  }
}
