import type { Report } from '../../diagnostics/reporter.js';
import type { Disk } from '../../disk/index.js';
import { isGenerated } from '../../disk/ownership.js';
import { findPackage } from '../../disk/packages.js';
import { baseName, isInside, realPath, relativePath, statOf } from '../../disk/paths.js';
import { chooseReading } from '../../packages/installed.js';
import type { Settings } from '../config/index.js';
import { createMatcher, findFolders } from './globs.js';
import { readFolderManifest, readPackageManifest, type Manifest } from './manifest.js';

export interface Module extends Manifest {
  /** With symbolic links followed, as bundlers see it. */
  directory: string;
  /** The npm package that it is, if it comes from `packages`. */
  packageName?: string;
  /** Its `hookc.index.json`, which stands in for the sources of a published package. */
  indexFile?: string;
  /** The files to scan, sorted. */
  files: string[];
  /** What a convention function of this module starts with. */
  prefixes: string[];
  enabled: boolean;
  /** Its position in module order. Disabled modules come last. */
  rank: number;
}

const SKIPPED_FOLDERS = new Set(['node_modules', 'dist', 'test', 'tests', '__tests__']);

/** CommonJS files are read too, but only to warn of what looks like a hook. */
export function isScannable(name: string): boolean {
  return /\.(?:[cm]?[jt]s|[jt]sx)$/.test(name) && !/\.(?:test|spec)\.|\.d\.[cm]?ts$/.test(name);
}

export function isSkippedFolder(name: string): boolean {
  return name.startsWith('.') || SKIPPED_FOLDERS.has(name);
}

export function prefixesOf(name: string): string[] {
  const snake = name.replace(/[^\p{ID_Continue}$]/gu, '_');
  const camel = name.replace(/[^\p{ID_Continue}$]+(.?)/gu, (_, letter: string) => letter.toUpperCase());
  return snake === camel ? [`${snake}_`] : [`${snake}_`, `${camel}_`];
}

/** JavaScript that stands beside the TypeScript file it was compiled from. */
function isCompiled(name: string, siblings: Set<string>): boolean {
  const source = name.replace(/\.([cm]?)j(sx?)$/, '.$1t$2');
  return source !== name && (siblings.has(source) || siblings.has(`${source}x`));
}

/** Finds every available module and its files. */
export function discoverModules(settings: Settings, disk: Disk, report: Report): Module[] {
  const { root, out } = settings;
  const isExcluded = createMatcher(root, settings.exclude);
  const modules: Module[] = [];
  const seen = new Set<string>();
  const builtPaths = new Set<string>();
  // Links wait until all real folders are done, so that a file belongs to the module that it really is in.
  const links: [owner: Module, link: string][] = [];

  const hasManifest = (directory: string): boolean => disk.list(directory).some(({ name }) => name === 'module.json');
  const reportOut = (): void => report('invalid-out', settings.placeOf('out'), relativePath(root, out) || '.');
  const addModule = (directory: string, manifest: Manifest, packageName?: string): Module => {
    if (isInside(out, directory)) reportOut();
    const prefixes = prefixesOf(manifest.name);
    const module: Module = { ...manifest, directory, packageName, files: [], prefixes, enabled: false, rank: 0 };
    modules.push(module);
    return module;
  };
  const addFolder = (directory: string, name: string): Module =>
    addModule(directory, readFolderManifest(directory, name, hasManifest(directory), report));
  const claim = (path: string): boolean => {
    if (path !== out) return !seen.has(path) && !!seen.add(path);
    if (disk.list(out).some(({ name }) => /\.m?tsx?$/.test(name) && !isGenerated(out, name))) reportOut();
    return false;
  };
  const enter = (owner: Module, directory: string, name: string): void => {
    if (isSkippedFolder(name) || !claim(directory)) return;
    walk(hasManifest(directory) ? addFolder(directory, name) : owner, directory);
  };
  const walk = (module: Module, directory: string): void => {
    if (builtPaths.has(directory)) return;
    const entries = disk.list(directory);
    const siblings = new Set(entries.map(({ name }) => name));
    for (const entry of entries) {
      const { name } = entry;
      const path = `${directory}/${name}`;
      if (name.startsWith('.#') || builtPaths.has(path) || isExcluded(path)) continue;
      if (entry.isDirectory()) enter(module, path, name);
      else if (entry.isSymbolicLink()) links.push([module, path]);
      else if (entry.isFile() && isScannable(name) && !isCompiled(name, siblings) && claim(path))
        module.files.push(path);
    }
  };

  settings.packages.forEach((name, at) => {
    const directory = findPackage(root, name, disk.exists);
    if (!directory) report('missing-package', settings.placeOf('packages', at), name);
    if (!directory || !claim(directory)) return;
    const { indexFile, built } = chooseReading(directory, disk);
    addModule(directory, readPackageManifest(directory, name, report), name).indexFile = indexFile;
    for (const path of built) builtPaths.add(path);
  });
  for (const folder of findFolders(root, settings.modules, disk)) {
    const directory = realPath(folder);
    if (!isExcluded(folder) && claim(directory)) addFolder(directory, baseName(folder));
  }
  for (const module of modules) walk(module, module.directory);
  for (const [owner, link] of links) {
    const target = realPath(link);
    const stats = statOf(target);
    if (stats?.isDirectory() && !isInside(target, owner.directory)) enter(owner, target, baseName(link));
    else if (stats?.isFile() && isScannable(baseName(link)) && claim(target)) owner.files.push(target);
  }

  for (const module of modules) module.files.sort();
  if (modules.length === 0 && settings.packages.length === 0)
    report('no-modules', settings.placeOf('modules'), settings.modules);
  else
    settings.modules.forEach((glob, at) => {
      // A pattern may match nothing yet, but a folder that is named outright and missing is a slip.
      if (!/[*?[{(!]/.test(glob) && findFolders(root, [glob], disk).length === 0)
        report('no-modules', settings.placeOf('modules', at), [glob]);
    });
  return modules;
}
