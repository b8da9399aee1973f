import type { Edit } from '../processes/protocol.js';
import { foldStatement } from './checksum.js';
import type { Application, Implementation } from './model.js';
import { snakeCase } from './names.js';

/** Edits of both sorts in turn, each pair in another module's file of convention functions. */
export function describeEdits({ modules, hooks }: Application, rounds: number): (Edit & { label: string })[] {
  const isFunction = ({ className }: Implementation): boolean => !className;
  return modules
    .filter(({ implementations }) => implementations.some(isFunction))
    .slice(0, rounds)
    .flatMap(({ name: module, implementations }) => {
      const { file, salt } = implementations.find(isFunction)!;
      const statement = foldStatement(`${salt} + amount`);
      const hook = hooks.find(({ name }) => implementations.every((other) => other.hook !== name))!.name;
      const name = `${snakeCase(module)}_${hook}`;
      const added = `export function ${name}(context: Context): void {\n  ${foldStatement(1)}\n}\n\n`;
      return [
        { label: 'inside a function', file, find: statement, replacement: `if (amount < 0) return;\n  ${statement}` },
        {
          label: 'a new implementation',
          file,
          find: '/**',
          replacement: `${added}/**`,
          adds: { hook, id: `${module}:${name}` },
        },
      ];
    });
}
