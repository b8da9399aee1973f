import { precede, sortStably, toSlots } from '../../runtime/order.js';
import type { Settings } from '../config/index.js';
import type { Report, Reporter } from '../diagnostics/reporter.js';
import { ancestors, compareText, parentOf, relativePath } from '../files/paths.js';
import { findCycle } from '../plan/cycle.js';
import type { Sources } from '../scan/sources.js';
import { discoverModules, type Module } from './discover.js';
import { enableModules } from './enable.js';

export type { Module };

export interface ModuleList {
  /** Every available module: the enabled ones in module order, then the others. */
  all: Module[];
  byName: Map<string, Module>;
  /** The module in whose folder a path lies, scanned or not. */
  moduleOf(path: string): Module | undefined;
  isScanned(file: string): boolean;
}

function orderEnabled(modules: Module[], settings: Settings, report: Report): Module[] {
  const slots = toSlots(modules);
  const byName = new Map(slots.map((slot) => [slot.item.name, slot]));
  for (const slot of slots) {
    for (const { name, place } of slot.item.dependencies) {
      const dependency = byName.get(name);
      if (dependency === slot) report('dependency-cycle', place, [name]);
      if (dependency) precede(dependency, slot);
    }
  }
  const sorted = sortStably(slots);
  if (sorted.length === slots.length)
    return settings.defaultOrder === 'weight' ? modules : sorted.map(({ item }) => item);

  const cycle = findCycle(slots).map(({ item }) => item);
  cycle.push(...cycle.splice(1).reverse());
  const { place } = cycle[0]!.dependencies.find(({ name }) => name === cycle[1]!.name)!;
  report(
    'dependency-cycle',
    place,
    cycle.map(({ name }) => name),
  );
  return modules;
}

/** Finds the modules, decides which are enabled, and orders them. */
export function loadModules(settings: Settings, sources: Sources, { report, mute }: Reporter): ModuleList {
  const byName = new Map<string, Module>();
  for (const module of discoverModules(settings, sources, report)) {
    const other = byName.get(module.name);
    if (other) report('duplicate-module', module.place, module.name, relativePath(settings.root, other.directory));
    else byName.set(module.name, module);
  }
  enableModules(byName, settings, report);

  const weighed = [...byName.values()].sort((a, b) => a.weight - b.weight || compareText(a.name, b.name));
  const enabled = weighed.filter((module) => module.enabled);
  const all = [...orderEnabled(enabled, settings, report), ...weighed.filter((module) => !module.enabled)];
  const byFile = new Map<string, Module>();
  const byDirectory = new Map<string, Module>();
  all.forEach((module, rank) => {
    module.rank = rank;
    byDirectory.set(module.directory, module);
    for (const file of module.files) byFile.set(file, module);
  });

  const moduleOf = (path: string): Module | undefined => {
    const known = byFile.get(path) ?? byDirectory.get(path);
    if (known) return known;
    for (const directory of ancestors(parentOf(path))) {
      if (byDirectory.has(directory)) return byDirectory.get(directory);
      // A module's own dependencies are no part of it.
      if (directory.endsWith('/node_modules')) break;
    }
    return undefined;
  };
  // What is broken in a disabled module must not fail the build.
  mute((file) => file !== settings.configFile && file !== settings.root && moduleOf(file)?.enabled === false);
  return { all, byName, moduleOf, isScanned: (file) => byFile.has(file) };
}
