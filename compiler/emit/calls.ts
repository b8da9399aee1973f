import type { Implementation } from '../link/model.js';
import type { GeneratedFile } from './file.js';
import { access, quote } from './text.js';

/** The members that each file calls on each instance, which make up the type of its variable. */
const membersByFile = new WeakMap<GeneratedFile, Map<string, Set<string>>>();

function instanceOf(file: GeneratedFile, Class: string, member: string): string {
  if (!membersByFile.has(file)) membersByFile.set(file, new Map());
  const byClass = membersByFile.get(file)!;
  const members = (byClass.get(Class) ?? byClass.set(Class, new Set()).get(Class)!).add(member);
  const type = (): string => `Record<${[...members].map(quote).join(' | ')}, Call>`;
  const variable = file.variable(
    Class,
    Class.replace(/^./, (first) => first.toLowerCase()),
    type,
  );
  return `(${variable} ??= ${file.runtime('instance')}(${file.sibling('state')}, ${Class}, () => (${variable} = undefined)))`;
}

function calleeOf(file: GeneratedFile, { callee }: Implementation): string {
  const { source, member, name } = callee;
  if (member === undefined) return file.cast(file.imported(source, name), 'Call');
  const Class = file.imported(source, name.slice(0, -member.length - 1));
  return callee.static ? file.cast(Class + access(member), 'Call') : instanceOf(file, Class, member) + access(member);
}

/** An implementation as a function value. It looks its callee up at each call, so it follows `setResolver`. */
export function functionOf(file: GeneratedFile, implementation: Implementation): string {
  const direct = `(...args${file.typed(': unknown[]')}) => ${calleeOf(file, implementation)}(...args)`;
  if (!file.target.trace) return direct;
  const { hook, id, module } = implementation;
  return `${file.runtime('traced')}(${file.sibling('state')}, ${quote(hook)}, ${quote(id)}, ${quote(module)}, ${direct})`;
}

/** A direct call of an implementation. */
export function callOf(file: GeneratedFile, implementation: Implementation, args: string): string {
  return `${file.target.trace ? functionOf(file, implementation) : calleeOf(file, implementation)}(${args})`;
}
