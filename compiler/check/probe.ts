// The checker has no call for "the type of this export of that specifier", so a file of type aliases asks for each.
import type { Project as Program, ts } from 'ts-morph';
import type { Source } from '../packages/model.js';
import type { Project } from '../pipeline/result.js';
import { quote } from '../stages/emit/text.js';
import type { Callee, Declaration } from '../stages/link/model.js';

function exportOf({ from, name }: Source): string {
  return `(typeof import(${quote(from)}))[${quote(name)}]`;
}

/** The type that a hook asks of its implementations, as text. */
export function askedBy({ source }: Declaration): string {
  return `Exclude<${exportOf(source)}['implementation'], undefined>`;
}

/** The same with the hook's name put first, for an implementation with `withName`. */
export function withNameFirst(asked: string, hook: string): string {
  return `${asked} extends (...args: infer Args) => infer Result ? (name: ${quote(hook)}, ...args: Args) => Result : never`;
}

/** The type of a function or a method, as text. */
export function offeredBy({ source, member, static: isStatic }: Callee): string {
  if (member === undefined) return exportOf(source);
  return `${exportOf(source)}${isStatic ? '' : "['prototype']"}[${quote(member)}]`;
}

/** Evaluates types that are given as text. It changes the program, so call it before anything else is looked up. */
export function probe(program: Program, { settings }: Project, texts: Iterable<string>): Map<string, ts.Type> {
  const unique = [...new Set(texts)];
  const aliases = unique.map((text, at) => `export type Probe${at} = ${text};\n`);
  const file = program.createSourceFile(`${settings.root}/hookc-probe.mts`, aliases.join(''), { overwrite: true });
  const checker = program.getTypeChecker().compilerObject;
  const statements = file.compilerNode.statements as readonly ts.Statement[] as ts.TypeAliasDeclaration[];
  return new Map(unique.map((text, at) => [text, checker.getTypeFromTypeNode(statements[at]!.type)]));
}
