import type { Edit } from '../processes/protocol.js';
import { foldStatement } from './checksum.js';
import type { Application, Implementation } from './model.js';
import { snakeCase } from './names.js';

/** A file of convention functions, and what can be done to it. */
export interface Site {
  module: string;
  file: string;
  /** An edit that changes no hook. */
  inside: Pick<Edit, 'find' | 'replacement'>;
  /** A hook that the module does not implement, and the name of a function that would. */
  hook: string;
  name: string;
}

/** Each is in another module. */
export function findSites({ modules, hooks }: Application, count: number): Site[] {
  const isFunction = ({ className }: Implementation): boolean => !className;
  return modules
    .filter(({ implementations }) => implementations.some(isFunction))
    .slice(0, count)
    .map(({ name: module, implementations }) => {
      const { file, salt } = implementations.find(isFunction)!;
      const find = foldStatement(`${salt} + amount`);
      const hook = hooks.find(({ name }) => implementations.every((other) => other.hook !== name))!.name;
      const inside = { find, replacement: `if (amount < 0) return;\n  ${find}` };
      return { module, file, inside, hook, name: `${snakeCase(module)}_${hook}` };
    });
}

/** Edits of both sorts in turn, each pair at another site. */
export function describeEdits(application: Application, rounds: number): (Edit & { label: string })[] {
  return findSites(application, rounds).flatMap(({ module, file, inside, hook, name }) => {
    const added = `export function ${name}(context: Context): void {\n  ${foldStatement(1)}\n}\n\n`;
    const adds = { hook, id: `${module}:${name}` };
    return [
      { label: 'inside a function', file, ...inside },
      { label: 'a new implementation', file, find: '/**', replacement: `${added}/**`, adds },
    ];
  });
}
