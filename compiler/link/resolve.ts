import { isBuiltin } from 'node:module';
import { posix } from 'node:path';
import type * as OxcResolver from 'oxc-resolver';
import type { Tsconfig } from '../config/tsconfig.js';
import { lazy } from '../files/lazy.js';
import { parentOf, toPosix } from '../files/paths.js';
import type { ModuleList } from '../modules/index.js';
import type { Sources } from '../scan/sources.js';

const oxcResolver = lazy<typeof OxcResolver>('oxc-resolver');

const EXTENSIONS = ['.ts', '.tsx', '.mts', '.js', '.jsx', '.mjs'];
const EXTENSION_ALIAS = {
  '.js': ['.ts', '.tsx', '.js', '.jsx', '.d.ts'],
  '.jsx': ['.tsx', '.jsx'],
  '.mjs': ['.mts', '.mjs', '.d.mts'],
};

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

/** Tries the importer's own tsconfig, then the project's, which may not include the importer, then none. */
function createResolvers(tsconfig: Tsconfig | undefined): OxcResolver.ResolverFactory[] {
  const conditionNames = [...(tsconfig?.customConditions ?? []), 'import', 'module', 'node', 'default'];
  const options = {
    extensions: [...EXTENSIONS, '.d.ts'],
    extensionAlias: EXTENSION_ALIAS,
    mainFields: ['module', 'main'],
    conditionNames,
  };
  const first = new (oxcResolver().ResolverFactory)({ ...options, tsconfig: 'auto' });
  return [
    first,
    ...(tsconfig ? [first.cloneWithOptions({ ...options, tsconfig: { configFile: tsconfig.file } })] : []),
    first.cloneWithOptions({ ...options, conditionNames: [...conditionNames, 'require', 'types'] }),
  ];
}

export function createResolve(modules: ModuleList, tsconfig: Tsconfig | undefined, sources: Sources): Resolve {
  const results = new Map<string, string | undefined>();
  let resolvers: OxcResolver.ResolverFactory[] | undefined;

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
    if (isRelative(specifier)) {
      const path = posix.join(parentOf(importer), specifier);
      const scanned = findScanned(path);
      if (scanned) return scanned;
      // A file that appears in this folder may change the answer.
      sources.list(parentOf(path));
    }
    for (const resolver of (resolvers ??= createResolvers(tsconfig))) {
      const { path } = resolver.resolveFileSync(importer, specifier);
      if (path) return toPosix(path);
    }
    return undefined;
  };

  return (importer, specifier) => {
    const key = `${parentOf(importer)}\0${specifier}`;
    if (!results.has(key)) results.set(key, search(importer, specifier.replaceAll('\\', '/')));
    return results.get(key);
  };
}
