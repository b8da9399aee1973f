import { isBuiltin } from 'node:module';
import type { Disk } from '../../disk/index.js';
import { joinPath, parentOf } from '../../disk/paths.js';
import { EXTENSION_ALIAS, EXTENSIONS, type Tsconfig } from '../../disk/resolver.js';
import { findEntrySources } from '../../packages/installed.js';
import type { ModuleList } from '../modules/index.js';

/** The real path of what an import names. Undefined if it cannot be found. */
export type Resolve = (importer: string, specifier: string) => string | undefined;

export function isRelative(specifier: string): boolean {
  return /^\.\.?(?:\/|$)/.test(specifier);
}

export function isCommonJs(file: string): boolean {
  return /\.c[jt]s$/.test(file);
}

export function isGeneratedSpecifier(specifier: string): boolean {
  return specifier === '#hooks' || specifier.startsWith('#hooks/');
}

/** Neither has any source to look at. */
export function isOpaqueSpecifier(specifier: string): boolean {
  return specifier[0] !== '.' && (isBuiltin(specifier) || isGeneratedSpecifier(specifier));
}

/** `joinPath`, with a short way for the usual spelling. */
function joinRelative(directory: string, specifier: string): string {
  const [, up, rest] = /^(?:\.\/|((?:\.\.\/)+))(?!.*(?:\.\/|\/\/))(.*[^./])$/.exec(specifier) ?? [];
  if (rest === undefined) return joinPath(directory, specifier);
  for (let levels = (up?.length ?? 0) / 3; levels > 0; levels--) directory = parentOf(directory);
  return `${directory}/${rest}`;
}

export function createResolve(modules: ModuleList, tsconfig: Tsconfig | undefined, disk: Disk): Resolve {
  const results = new Map<string, Map<string, string | undefined>>();
  const entrySources = findEntrySources(modules.all, disk);

  // Most imports name another scanned file, and that takes no look at the disk.
  const findScanned = (path: string): string | undefined => {
    const dot = path.lastIndexOf('.');
    const aliases = EXTENSION_ALIAS[path.slice(dot) as keyof typeof EXTENSION_ALIAS];
    for (const ending of aliases ?? ['', ...EXTENSIONS]) {
      const candidate = (aliases ? path.slice(0, dot) : path) + ending;
      if (modules.isScanned(candidate)) return candidate;
    }
    return undefined;
  };

  const search = (importer: string, specifier: string): string | undefined => {
    if (entrySources.has(specifier)) return entrySources.get(specifier);
    if (isRelative(specifier)) {
      const path = joinRelative(parentOf(importer), specifier);
      const scanned = findScanned(path);
      if (scanned) return scanned;
      // A file that appears in this folder may change the answer.
      disk.list(parentOf(path));
    }
    return disk.resolve(importer, specifier, tsconfig);
  };

  return (importer, specifier) => {
    if (!results.has(importer)) results.set(importer, new Map());
    const known = results.get(importer)!;
    if (!known.has(specifier)) known.set(specifier, search(importer, specifier.replaceAll('\\', '/')));
    return known.get(specifier);
  };
}
