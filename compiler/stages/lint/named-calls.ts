// Slips in the literal names that the registry's functions are given. Any name is allowed there, so types miss them.
import { createTypoFinder } from '../../diagnostics/suggest.js';
import type { Mention } from '../scan/loading/model.js';
import type { Survey } from './survey.js';

const REGISTRY = /^#hooks\/registry$|(?:^|\/)hooks\.gen\/registry(?:\.[jt]s)?$/;
const ALTER = '_alter';
const WORDS = { hook: 'a hook', module: 'a module', type: 'a type that is altered' };

export function createNamedCallCheck({ context, sources, implemented }: Survey): (file: string) => void {
  const { hooks, modules, report } = context;
  const findAmongImplemented = createTypoFinder(implemented.all);
  const findImplemented = (name: string): string | undefined => {
    // The finder asks for the names only once.
    implemented.all();
    return findAmongImplemented(name);
  };
  const findModule = createTypoFinder(() => modules.byName.keys());

  const isHook = (name: string): boolean => !!hooks.declarationOf(name) || implemented.has(name);

  /** An undeclared hook may be fired before anything implements it, so only a name close to another is a slip. */
  const findHook = (name: string): string | undefined =>
    isHook(name) ? undefined : (hooks.typoOf(name) ?? findImplemented(name));

  const findMeant = ({ text, of }: Mention): string | undefined => {
    if (of === 'hook') return findHook(text);
    if (of === 'module') return modules.byName.has(text) ? undefined : findModule(text);
    // `alter('form_alter')` names the hook in place of the type.
    const isWhole = text.endsWith(ALTER) && isHook(text) && !implemented.has(text + ALTER);
    const close = isWhole && !hooks.byName.has(text + ALTER) ? text : findHook(text + ALTER);
    return close?.endsWith(ALTER) ? close.slice(0, -ALTER.length) : undefined;
  };

  return (file) => {
    if (!sources.importsOf(file).some((specifier) => REGISTRY.test(specifier))) return;
    const requests = sources.loading(file).requests.filter(({ source }) => REGISTRY.test(source));
    for (const mention of requests.flatMap(({ bindings }) => bindings).flatMap(({ mentions }) => mentions ?? [])) {
      const { text, start, end, of } = mention;
      const meant = findMeant(mention);
      if (meant !== undefined) report('unknown-name', { file, start, end }, text, WORDS[of], meant);
    }
  };
}
