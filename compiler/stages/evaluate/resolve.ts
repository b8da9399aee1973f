import { isBuiltin } from 'node:module';
import type { Disk } from '../../disk/index.js';
import { isInside, joinRelative, parentOf } from '../../disk/paths.js';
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

export function createResolve(
  modules: ModuleList,
  tsconfig: Tsconfig | undefined,
  disk: Disk,
  entrySources = findEntrySources(modules.all, disk),
  condition?: string,
): Resolve {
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

  /** A plain file in a folder above the importer, such as the project's shared types, takes no resolver either. */
  const findAbove = (importer: string, path: string): string | undefined => {
    const file = path.replace(/\.js$/, '.ts');
    // It is asked in any case, so that a watcher sees a file appear in this folder, which may change the answer.
    return disk.isPlainFile(file) && file.endsWith('.ts') && isInside(parentOf(file), importer) ? file : undefined;
  };

  // It keeps no answers, since all work that asks must be seen to read what the answer rests on.
  return (importer, given) => {
    const specifier = given.replaceAll('\\', '/');
    if (entrySources.has(specifier)) return entrySources.get(specifier);
    const path = isRelative(specifier) ? joinRelative(parentOf(importer), specifier) : undefined;
    const found = path === undefined ? undefined : (findScanned(path) ?? findAbove(importer, path));
    return found ?? disk.resolve(importer, specifier, tsconfig, condition);
  };
}
