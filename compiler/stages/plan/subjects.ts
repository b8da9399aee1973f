// What each hook is planned from. Every build asks whether that has changed, but few ask for the thing itself.
import { onceEach } from '../../cache/sharing.js';
import { groupBy } from '../../diagnostics/group.js';
import type { OpenLinked } from '../link/index.js';
import type { Implementer } from '../link/kept-implementations.js';
import type { PlannedOverride } from './model.js';

/** What is planned on one name. */
export interface Subject {
  name: string;
  implementers: readonly Implementer[];
  overrides: readonly PlannedOverride[];
}

export interface Subjects {
  /** Of all hooks but the variants, sorted. */
  names: string[];
  /** The hook, then its variants. */
  familyOf(name: string): Subject[];
  /** Overrides are only counted: what they say is part of the settings or the modules, which the text's users add. */
  describe(names: string[]): string;
  /** Those that a plan of these hooks refers to. */
  objectsOf(names: string[]): unknown[];
}

const NONE: readonly never[] = [];

/** Sorting what is nearly sorted is quick. */
const sortedNames = onceEach(({ byName }: OpenLinked['hooks']) => [...byName.keys()].sort());

export function findSubjects({ hooks, implementers, versions }: OpenLinked, overrides: PlannedOverride[]): Subjects {
  const uses = overrides.flatMap((override) => override.hooks.map((hook) => ({ hook, override })));
  const usesByHook = groupBy(uses, ({ hook }) => hook);
  const undeclared = [...implementers.keys()].filter((name) => !hooks.byName.has(name)).sort();
  const variants = groupBy(undeclared, (name) => hooks.familyOf(name)?.declaration.name);

  const overridesOf = (name: string): Subject['overrides'] => usesByHook.get(name)?.map((use) => use.override) ?? NONE;
  const withVariants = (names: string[]): string[] =>
    names.some((name) => variants.has(name)) ? names.flatMap((name) => [name, ...(variants.get(name) ?? [])]) : names;

  return {
    names: [...sortedNames(hooks), ...(variants.get(undefined) ?? [])].sort(),
    familyOf: (hook) =>
      withVariants([hook]).map((name) => ({
        name,
        implementers: implementers.get(name) ?? NONE,
        overrides: overridesOf(name),
      })),
    describe(names) {
      const parts: (string | number | undefined)[] = [];
      withVariants(names).forEach((name) => {
        const owner = hooks.byName.get(name)?.owner;
        parts.push(name, owner && versions.declaredBy.get(owner), overridesOf(name).length);
        implementers.get(name)?.forEach(({ sum }) => parts.push(sum));
      });
      return parts.join('\n');
    },
    objectsOf(names) {
      const objects: unknown[] = [];
      const add = (each: unknown): number => objects.push(each);
      withVariants(names).forEach((name) => {
        add(hooks.byName.get(name));
        implementers.get(name)?.forEach(add);
        overridesOf(name).forEach(add);
      });
      return objects;
    },
  };
}
