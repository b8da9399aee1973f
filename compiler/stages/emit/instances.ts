// The variables in which a generated file keeps the instances of classes.
import type { Namer } from './names.js';
import { quote } from './text.js';

interface Slot {
  variable: string;
  /** The expression that gives the instance, and makes it at its first use. */
  expression: string;
  members: Set<string>;
}

export interface Instances {
  /** The instance of the class that this expression gives, on which `member` is going to be called. */
  of(Class: string, module: string, member: string): string;
  render(typescript: boolean): string[];
}

/**
 * One function for each module clears its variables for `setResolver`. One for the file would keep every variable in
 * every bundle, and a closure at each call slows the first firing.
 */
export function createInstances(names: Namer): Instances {
  const slots = new Map<string, Slot>();
  const modules = new Map<string, { forget: string; slots: Slot[] }>();
  return {
    of(Class, module, member) {
      let slot = slots.get(Class);
      if (!slot) {
        if (!modules.has(module)) modules.set(module, { forget: names.claim(`forget$${module}`), slots: [] });
        const owner = modules.get(module)!;
        const variable = names.claim(`${module}$${owner.slots.length + 1}`);
        slot = {
          variable,
          expression: `(${variable} ??= instance(${Class}, ${owner.forget}))`,
          members: new Set(),
        };
        slots.set(Class, slot);
        owner.slots.push(slot);
      }
      slot.members.add(member);
      return slot.expression;
    },
    render(typescript) {
      const declare = ({ variable, members }: Slot): string =>
        typescript
          ? `var ${variable}: Record<${[...members].map(quote).join(' | ')}, Call> | undefined;`
          : `var ${variable};`;
      return [...modules.values()].flatMap(({ forget, slots }) => [
        ...slots.map(declare),
        `function ${forget}()${typescript ? ': void' : ''} { ${slots.map(({ variable }) => variable).join(' = ')} = undefined; }`,
      ]);
    },
  };
}
