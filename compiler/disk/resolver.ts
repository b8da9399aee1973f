import type * as OxcResolver from 'oxc-resolver';
import { lazy } from './lazy.js';
import { toPosix } from './paths.js';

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
  customConditions: string[];
}

/** The real path of what an import names. Undefined if it cannot be found. */
export type Resolver = (importer: string, specifier: string) => string | undefined;

/** Tries the importer's own tsconfig, then the project's, which may not include the importer, then none. */
export function createResolver(tsconfig: Tsconfig | undefined): Resolver {
  const conditionNames = [...(tsconfig?.customConditions ?? []), 'import', 'module', 'node', 'default'];
  const options = {
    extensions: [...EXTENSIONS, '.d.ts'],
    extensionAlias: EXTENSION_ALIAS,
    mainFields: ['module', 'main'],
    conditionNames,
  };
  const first = new (oxcResolver().ResolverFactory)({ ...options, tsconfig: 'auto' });
  const resolvers = [
    first,
    ...(tsconfig ? [first.cloneWithOptions({ ...options, tsconfig: { configFile: tsconfig.file } })] : []),
    first.cloneWithOptions({ ...options, conditionNames: [...conditionNames, 'require', 'types'] }),
  ];
  return (importer, specifier) => {
    for (const resolver of resolvers) {
      const { path } = resolver.resolveFileSync(importer, specifier);
      if (path) return toPosix(path);
    }
    return undefined;
  };
}
