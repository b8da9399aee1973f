import type { Plan, PlannedHook } from '../plan/model.js';
import { preamble } from './file.js';
import { specifierOf, type Target } from './target.js';
import { docComment, indent, nameOrString, quote } from './text.js';

function entryOf({ name, declaration, family, options }: PlannedHook, path: string, target: Target): string[] {
  const { source, doc } = declaration ?? family!.declaration;
  const from = source.isPackage ? source.from : specifierOf(target, path, source.from);
  const definition = `(typeof import(${quote(from)}))[${quote(source.name)}]`;
  const flags = [!!options.async, !!declaration?.options.variants];
  const types = [definition, quote(options.kind), ...flags.slice(0, flags.lastIndexOf(true) + 1)];
  return [
    ...docComment([doc]),
    ...(/\.m?jsx?$/.test(source.from) && !source.isPackage ? ['// @ts-ignore: JavaScript may have no types.'] : []),
    `${nameOrString(name)}: Declaration<${types.join(', ')}>;`,
  ];
}

/** The types of the declared hooks and their implemented variants, for the dispatchers and for names given as strings. */
export function typesFile(plan: Plan, target: Target): [path: string, text: string] {
  const path = target.typescript ? 'types.ts' : 'types.d.ts';
  const entries = plan.hooks
    .filter(({ declaration, family }) => declaration || family)
    .flatMap((hook) => entryOf(hook, path, target));
  const lines = [
    ...preamble(path),
    "import type {} from 'hookc';",
    ...(entries.length > 0 ? ["import type { Declaration } from 'hookc/runtime';"] : []),
    '',
    'export interface Declared {',
    ...indent(entries),
    '}',
    '',
    "declare module 'hookc' {",
    '  interface Hooks extends Declared {}',
    '}',
  ];
  return [path, `${lines.join('\n')}\n`];
}
