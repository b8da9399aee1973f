import type { ModuleInfo } from './types.js';

type Manifest = Omit<ModuleInfo, 'requires' | 'requiredBy'>;

/** Adds `requires` and `requiredBy`. They grow with the square of the module count, so they are not generated. */
export function linkModules(manifests: Manifest[]): Map<string, ModuleInfo> {
  const modules = new Map(
    manifests.map((manifest) => [manifest.name, { ...manifest, requires: [] as string[], requiredBy: [] as string[] }]),
  );
  for (const module of modules.values()) {
    const reached = new Set(module.dependencies);
    for (const name of reached) {
      modules.get(name)!.requiredBy.push(module.name);
      for (const next of modules.get(name)!.dependencies) reached.add(next);
    }
  }
  for (const module of modules.values()) {
    for (const name of module.requiredBy) modules.get(name)!.requires.push(module.name);
  }
  return modules;
}
