import type { Plan, PlannedHook } from '../plan/model.js';
import { preamble } from './file.js';
import { GENERIC, isGeneric } from './generic.js';
import { needsTypeWaiver, TYPE_WAIVER } from './imports.js';
import { createSpecifier, type Target } from './target.js';
import { indent, nameOrString, quote } from './text.js';

function entryOf({ name, declaration, family, options }: PlannedHook, specifierOf: (file: string) => string): string {
  const { source } = declaration ?? family!.declaration;
  const definition = `(typeof import(${quote(source.isPackage ? source.from : specifierOf(source.from))}))[${quote(source.name)}]`;
  const flags = declaration?.options.variants ? `, ${!!options.async}, true` : options.async ? ', true' : '';
  const waiver = needsTypeWaiver(source) ? `${TYPE_WAIVER}\n` : '';
  return `${waiver}${nameOrString(name)}: Declaration<${definition}, '${options.kind}'${flags}>;`;
}

export function typesPathOf(target: Target): string {
  return target.typescript ? 'types.ts' : 'types.d.ts';
}

/** The types of the declared hooks and their implemented variants, for the dispatchers and for names given as strings. */
export function typesFile(plan: Plan, target: Target): [path: string, text: string] {
  const path = typesPathOf(target);
  const specifierOf = createSpecifier(target, path);
  const entries = plan.hooks
    .filter(({ declaration, family }) => declaration || family)
    .map((hook) => entryOf(hook, specifierOf));
  const generic = plan.hooks
    .filter(({ declaration }) => declaration && isGeneric(declaration))
    .map(({ name, declaration }) => `${declaration!.identifier}: Declared[${quote(name)}]['signature'];`);
  const lines = [
    "import type {} from 'hookc';",
    ...(entries.length > 0 ? ["import type { Declaration } from 'hookc/runtime';"] : []),
    '',
    'export interface Declared {',
    ...indent(entries),
    '}',
    '',
    ...(generic.length > 0 ? [`export declare const ${GENERIC}: {`, ...indent(generic), '};', ''] : []),
    "declare module 'hookc' {",
    '  interface Hooks extends Declared {}',
    '}',
  ];
  return [path, `${preamble(path)}${lines.join('\n')}\n`];
}
