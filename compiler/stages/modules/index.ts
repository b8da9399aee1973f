import { findCycle, precede, sortStably, toSlots, type Rule, type Slot } from '../../../runtime/order.js';
import type { Report, Reporter } from '../../diagnostics/reporter.js';
import type { Disk } from '../../disk/index.js';
import { ancestors, compareText, parentOf, relativePath } from '../../disk/paths.js';
import type { Settings } from '../config/index.js';
import { discoverModules, type Module } from './discover.js';
import { enableModules } from './enable.js';
import { createMatcher } from './globs.js';
import { findOutside, type Outside } from './outside.js';

export type { Module };

export interface ModuleList {
  /** Every available module: the enabled ones in module order, then the others. */
  all: Module[];
  byName: Map<string, Module>;
  /** The module in whose folder a path lies, scanned or not. */
  moduleOf(path: string): Module | undefined;
  isScanned(file: string): boolean;
  isExcluded(path: string): boolean;
  /** The project's files that belong to no module. Each call walks the project. */
  findOutside(): Outside;
}

export const NO_MODULES: ModuleList = {
  all: [],
  byName: new Map(),
  moduleOf: () => undefined,
  isScanned: () => false,
  isExcluded: () => false,
  findOutside: () => ({ loose: [], others: [] }),
};

/** Each module must follow its dependencies. One that depends on itself is left to the caller. */
function linkSlots(modules: Module[]): Slot<Module>[] {
  const slots = toSlots<Module, Rule>(modules);
  const byName = new Map(slots.map((slot) => [slot.item.name, slot]));
  for (const slot of slots)
    for (const { name } of slot.item.dependencies) if (byName.has(name)) precede(byName.get(name)!, slot);
  return slots;
}

/** Reports one cycle among the slots that sorting left waiting, and gives the others that wait. */
function reportCycle(slots: Slot<Module>[], report: Report): Module[] {
  const [first, ...rest] = findCycle(slots).map(({ item }) => item);
  const names = [first!, ...rest.reverse()].map(({ name }) => name);
  report('dependency-cycle', first!.dependencies.find(({ name }) => name === names[1])!.place, names);
  return slots.filter(({ item, waits }) => waits > 0 && !names.includes(item.name)).map(({ item }) => item);
}

function orderEnabled(modules: Module[], settings: Settings, report: Report): Module[] {
  for (const module of modules)
    for (const { name, place } of module.dependencies)
      if (name === module.name) report('dependency-cycle', place, [name]);
  let slots = linkSlots(modules);
  const sorted = sortStably(slots).map(({ item }) => item);
  if (sorted.length === modules.length) return settings.defaultOrder === 'weight' ? modules : sorted;

  do slots = linkSlots(reportCycle(slots, report));
  while (sortStably(slots).length < slots.length);
  return modules;
}

/** Finds the modules, decides which are enabled, and orders them. */
export function loadModules(settings: Settings, disk: Disk, { report, mute }: Reporter): ModuleList {
  const byName = new Map<string, Module>();
  const found = discoverModules(settings, disk, report);
  for (const module of found) {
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
  // A second module of one name may lie in a disabled module's folder, but is no part of it.
  const duplicates = found.filter((module) => byName.get(module.name) !== module);
  const heeded = new Set([settings.configFile, settings.root, ...duplicates.map(({ place }) => place.file)]);
  mute((file) => !heeded.has(file) && moduleOf(file)?.enabled === false);
  const matches = createMatcher(settings.root, settings.exclude);
  const isExcluded = (path: string): boolean => [...ancestors(path)].some(matches);
  return {
    all,
    byName,
    moduleOf,
    isScanned: (file) => byFile.has(file),
    isExcluded,
    findOutside: () => findOutside(settings, found, disk),
  };
}
