// The variables in which a generated file keeps the instances of classes.
import type { Namer } from './names.js';
import { indent, quote } from './text.js';

interface Slot {
  variable: string;
  members: Set<string>;
}

export interface Instances {
  /** The instance of the class that this expression gives, on which `member` is going to be called. */
  of(Class: string, module: string, member: string): string;
  render(typescript: boolean): string[];
}

/** Parsers recurse into a chain of assignments, so a long one would overflow their stack. */
const MAX_CHAIN = 8;

function forgetFunction(variables: string[], typescript: boolean): string[] {
  const statements = [];
  for (let at = 0; at < variables.length; at += MAX_CHAIN)
    statements.push(`${variables.slice(at, at + MAX_CHAIN).join(' = ')} = undefined;`);
  return [`function forget()${typescript ? ': void' : ''} {`, ...indent(statements), '}'];
}

/** One function clears all the variables for `setResolver`. Each further function would slow the import. */
export function createInstances(names: Namer): Instances {
  const slots = new Map<string, Slot>();
  const countsByModule = new Map<string, number>();
  return {
    of(Class, module, member) {
      let slot = slots.get(Class);
      if (!slot) {
        const count = (countsByModule.get(module) ?? 0) + 1;
        countsByModule.set(module, count);
        slot = { variable: names.claim(`${module}$${count}`), members: new Set() };
        slots.set(Class, slot);
      }
      slot.members.add(member);
      return `(${slot.variable} ??= instance(${Class}, forget))`;
    },
    render(typescript) {
      if (slots.size === 0) return [];
      const declare = ({ variable, members }: Slot): string =>
        typescript
          ? `var ${variable}: Record<${[...members].map(quote).join(' | ')}, Call> | undefined;`
          : `var ${variable};`;
      const all = [...slots.values()];
      const variables = all.map(({ variable }) => variable);
      return [...all.map(declare), ...forgetFunction(variables, typescript)];
    },
  };
}
