import type { ModuleInfo } from './types.js';

type Manifest = Omit<ModuleInfo, 'requires' | 'requiredBy'>;

/** Adds `requires` and `requiredBy`. They grow with the square of the module count, so they are not generated. */
export function linkModules(manifests: Manifest[]): Map<string, ModuleInfo> {
  const modules = new Map(
    manifests.map((manifest) => [manifest.name, { ...manifest, requires: [] as string[], requiredBy: [] as string[] }]),
  );
  for (const { name, dependencies } of manifests) {
    const reached = new Set(dependencies);
    for (const other of reached) {
      const module = modules.get(other)!;
      module.requiredBy.push(name);
      module.dependencies.forEach((next) => reached.add(next));
    }
  }
  modules.forEach(({ name, requiredBy }) => requiredBy.forEach((other) => modules.get(other)!.requires.push(name)));
  return modules;
}
