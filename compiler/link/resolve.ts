import { isBuiltin } from 'node:module';
import { posix } from 'node:path';
import type { Tsconfig } from '../config/tsconfig.js';
import { parentOf } from '../files/paths.js';
import { EXTENSION_ALIAS, EXTENSIONS } from '../files/resolver.js';
import type { ModuleList } from '../modules/index.js';
import { findEntrySources } from '../pack/installed.js';
import type { Sources } from '../scan/sources.js';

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
  return isBuiltin(specifier) || isGeneratedSpecifier(specifier);
}

export function createResolve(modules: ModuleList, tsconfig: Tsconfig | undefined, sources: Sources): Resolve {
  const results = new Map<string, string | undefined>();
  const entrySources = findEntrySources(modules.all, sources);

  // Most imports name another scanned file, and that takes no look at the disk.
  const findScanned = (path: string): string | undefined => {
    const extension = posix.extname(path);
    const aliases = EXTENSION_ALIAS[extension as keyof typeof EXTENSION_ALIAS];
    const candidates = aliases
      ? aliases.map((alias) => path.slice(0, -extension.length) + alias)
      : [path, ...EXTENSIONS.map((added) => path + added)];
    return candidates.find(modules.isScanned);
  };

  const search = (importer: string, specifier: string): string | undefined => {
    if (entrySources.has(specifier)) return entrySources.get(specifier);
    if (isRelative(specifier)) {
      const path = posix.join(parentOf(importer), specifier);
      const scanned = findScanned(path);
      if (scanned) return scanned;
      // A file that appears in this folder may change the answer.
      sources.list(parentOf(path));
    }
    return sources.resolve(importer, specifier, tsconfig);
  };

  return (importer, specifier) => {
    const key = `${parentOf(importer)}\0${specifier}`;
    if (!results.has(key)) results.set(key, search(importer, specifier.replaceAll('\\', '/')));
    return results.get(key);
  };
}
