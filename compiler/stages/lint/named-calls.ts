// Slips in the literal names that the registry's functions are given. Any name is allowed there, so types miss them.
import { createTypoFinder } from '../../diagnostics/suggest.js';
import type { OpenLinked } from '../link/index.js';
import type { NamedCall } from '../scan/loading/model.js';
import type { Sources } from '../scan/sources.js';

const REGISTRY = /^#hooks\/registry$|(?:^|\/)hooks\.gen\/registry(?:\.[jt]s)?$/;
const ALTER = '_alter';

export function createNamedCallCheck(
  { implementations, context }: OpenLinked,
  sources: Sources,
): (file: string) => void {
  const { hooks, modules, report } = context;
  let implemented: Set<string> | undefined;
  const allImplemented = (): Set<string> => (implemented ??= new Set(implementations.map(({ hook }) => hook)));
  const findImplemented = createTypoFinder(allImplemented);
  const findModule = createTypoFinder(() => modules.byName.keys());

  /** An undeclared hook may be fired before anything implements it, so only a name close to another is a slip. */
  const findHook = (name: string): string | undefined =>
    hooks.declarationOf(name) || allImplemented().has(name) ? undefined : (hooks.typoOf(name) ?? findImplemented(name));

  const checkCall = (file: string, { callee, names }: NamedCall): void => {
    for (const [at, { text, start, end }] of names.entries()) {
      const tell = (what: string, suggestion: string | undefined): void =>
        suggestion === undefined ? undefined : report('unknown-name', { file, start, end }, text, what, suggestion);
      if (callee === 'invoke' && at === 0) tell('a module', modules.byName.has(text) ? undefined : findModule(text));
      else if (callee !== 'alter') tell('a hook', findHook(text));
      else {
        const close = findHook(text + ALTER);
        tell('a type that is altered', close?.endsWith(ALTER) ? close.slice(0, -ALTER.length) : undefined);
      }
    }
  };

  return (file) => {
    if (!sources.importsOf(file).some((specifier) => REGISTRY.test(specifier))) return;
    for (const { source, bindings } of sources.loading(file).requests)
      if (REGISTRY.test(source)) for (const call of bindings.flatMap(({ calls }) => calls ?? [])) checkCall(file, call);
  };
}
