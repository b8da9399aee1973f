// Which modules this build and the profiles take apart: one enabled, and the other not.
import type { Selection, Settings } from '../config/index.js';
import type { ModuleList } from '../modules/index.js';

export interface Parting {
  /** Undefined for the build at hand. */
  profile: string | undefined;
  /** Whether a dependency would bring them together, without a `dependency-cycle` or a `disabled-dependency`. */
  canDepend: boolean;
}

export interface Partings {
  /** Whether any module is ever off. */
  hasAny: boolean;
  /** The modules that are off in some selection which has this one on. */
  apartFrom(module: string): Set<string>;
  /** For a pair that `apartFrom` gave. It takes the dependencies that it has allowed before as added. */
  explain(module: string, other: string): Parting;
}

export function findPartings(settings: Settings, { byName }: ModuleList): Partings {
  const advised = new Map<string, string[]>();
  const withDependencies = (names: Iterable<string>): Set<string> => {
    const reached = new Set(names);
    for (const name of reached) {
      for (const dependency of byName.get(name)?.dependencies ?? []) reached.add(dependency.name);
      for (const dependency of advised.get(name) ?? []) reached.add(dependency);
    }
    return reached;
  };
  const resolve = ({ profile, enable, disable }: Selection) => {
    const refused = new Set(disable);
    const on = withDependencies([...(enable ?? byName.keys())].filter((name) => !refused.has(name)));
    return { profile, on, refused, off: [...byName.keys()].filter((name) => !on.has(name)) };
  };
  const selections = [{ ...settings, profile: undefined }, ...settings.otherProfiles].map(resolve);

  return {
    hasAny: selections.some(({ off }) => off.length > 0),
    apartFrom: (module) => new Set(selections.flatMap(({ on, off }) => (on.has(module) ? off : []))),
    explain(module, other) {
      const parting = selections.filter(({ on }) => on.has(module) && !on.has(other));
      const needs = withDependencies([other]);
      const canDepend =
        !needs.has(module) && parting.every(({ refused }) => ![...refused].some((name) => needs.has(name)));
      if (canDepend) advised.set(module, [...(advised.get(module) ?? []), other]);
      return { profile: parting[0]!.profile, canDepend };
    },
  };
}
