import type * as OxcResolver from 'oxc-resolver';
import { lazy } from './lazy.js';
import { parentOf, toPosix } from './paths.js';
import { createAliasFinder } from './tsconfig.js';

const oxcResolver = lazy<typeof OxcResolver>('oxc-resolver');

export const EXTENSIONS = ['.ts', '.tsx', '.mts', '.js', '.jsx', '.mjs'];
export const EXTENSION_ALIAS = {
  '.js': ['.ts', '.tsx', '.js', '.jsx', '.d.ts'],
  '.jsx': ['.tsx', '.jsx'],
  '.mjs': ['.mts', '.mjs', '.d.mts'],
};

export interface Tsconfig {
  file: string;
  /** Whether relative imports name `.ts` files as such, rather than by their `.js` output. */
  importsTypeScript: boolean;
  /** Whether imports resolve as in a bundler, where they need no extension. */
  isForBundler: boolean;
  /** Whether an import stays in the compiled file though nothing uses it as a value. */
  keepsImports: boolean;
  emitsMetadata: boolean;
  /** Whether tsc writes JavaScript that still has its decorators. */
  keepsDecorators: boolean;
  customConditions: string[];
}

/** The real path of what an import names. Undefined if it cannot be found. */
export type Resolver = (importer: string, specifier: string) => string | undefined;

/** The conditions of platforms that are not Node, and do not pass for it. */
const NOT_NODE = new Set(['browser', 'worker', 'workerd']);

/**
 * Tries the importer's own tsconfig, then the project's, which may not include the importer, then none. It resolves
 * as Node does, unless the tsconfig's `customConditions` or `condition` name another platform.
 */
export function createResolver(tsconfig: Tsconfig | undefined, condition?: string): Resolver {
  const chosen = [...(tsconfig?.customConditions ?? []), ...(condition === undefined ? [] : [condition])];
  const platform = chosen.some((name) => NOT_NODE.has(name)) ? [] : ['node'];
  const conditionNames = [...chosen, 'import', 'module', ...platform, 'default'];
  const options = {
    extensions: [...EXTENSIONS, '.d.ts'],
    extensionAlias: EXTENSION_ALIAS,
    mainFields: [...(chosen.includes('browser') ? ['browser'] : []), 'module', 'main'],
    conditionNames,
  };
  const first = new (oxcResolver().ResolverFactory)({ ...options, tsconfig: 'auto' });
  const plain = first.cloneWithOptions({ ...options, conditionNames: [...conditionNames, 'require', 'types', 'node'] });
  const resolvers = [
    first,
    ...(tsconfig ? [first.cloneWithOptions({ ...options, tsconfig: { configFile: tsconfig.file } })] : []),
    plain,
  ];
  const findAliases = createAliasFinder();
  const ask = (resolver: OxcResolver.ResolverFactory, importer: string, specifier: string): string | undefined => {
    const { path } = resolver.resolveFileSync(importer, specifier);
    return path ? toPosix(path) : undefined;
  };
  return (importer, specifier) => {
    for (const resolver of resolvers) {
      const path = ask(resolver, importer, specifier);
      if (path) return path;
    }
    // The resolver passes over a tsconfig that is saved as UTF-16.
    return findAliases(parentOf(importer), specifier)
      .map((alias) => ask(plain, importer, alias))
      .find(Boolean);
  };
}
