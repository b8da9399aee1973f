// The variables in which a generated file keeps the instances of classes.
import type { Namer } from './names.js';
import { quote } from './text.js';

interface Slot {
  variable: string;
  members: Set<string>;
}

export interface Instances {
  /** The instance of the class that this expression gives, on which `member` is going to be called. */
  of(Class: string, module: string, member: string): string;
  render(typescript: boolean): string[];
}

/**
 * A hot call pays one comparison for this, where `??=` takes two. The function that clears the variable for
 * `setResolver` stands inline: declared in the file, it would lie between the dispatchers in memory, and slow them.
 */
function keptIn(variable: string, Class: string): string {
  return `(${variable} !== undefined ? ${variable} : (${variable} = instance(${Class}, () => (${variable} = undefined))))`;
}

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
      return keptIn(slot.variable, Class);
    },
    render: (typescript) =>
      Array.from(slots.values(), ({ variable, members }) =>
        typescript
          ? `var ${variable}: Record<${[...members].map(quote).join(' | ')}, Call> | undefined;`
          : `var ${variable};`,
      ),
  };
}
