import type { Implementation } from '../link/model.js';
import type { GeneratedFile } from './file.js';
import { access, quote } from './text.js';

function calleeOf(file: GeneratedFile, { callee, home }: Implementation): string {
  const { source, member, name } = callee;
  if (member === undefined) return file.cast(file.imported(source, name), 'Call');
  const Class = file.imported(source, name.slice(0, -member.length - 1));
  return callee.static
    ? file.cast(Class + access(member), 'Call')
    : file.instance(Class, home.name, member) + access(member);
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
