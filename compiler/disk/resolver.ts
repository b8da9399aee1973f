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

/**
 * The real path of what an import names. Undefined if it cannot be found. It resolves as Node does, unless the
 * tsconfig's `customConditions` or `condition` name another platform.
 */
export type Resolver = (importer: string, specifier: string, condition?: string) => string | undefined;

type Factory = OxcResolver.ResolverFactory;

/** The conditions of platforms that are not Node, and do not pass for it. */
export const NOT_NODE = new Set(['browser', 'worker', 'workerd']);

/** With the importer's own tsconfig, then the project's, which may not include the importer, then none. */
function createChain(base: Factory, tsconfig: Tsconfig | undefined, condition: string | undefined): Factory[] {
  const chosen = [...(tsconfig?.customConditions ?? []), ...(condition === undefined ? [] : [condition])];
  const platform = chosen.some((name) => NOT_NODE.has(name)) ? [] : ['node'];
  const conditionNames = [...chosen, 'import', 'module', ...platform, 'default'];
  const options = {
    extensions: [...EXTENSIONS, '.d.ts'],
    extensionAlias: EXTENSION_ALIAS,
    mainFields: [...(chosen.includes('browser') ? ['browser'] : []), 'module', 'main'],
    conditionNames,
  };
  return [
    base.cloneWithOptions({ ...options, tsconfig: 'auto' }),
    ...(tsconfig ? [base.cloneWithOptions({ ...options, tsconfig: { configFile: tsconfig.file } })] : []),
    base.cloneWithOptions({ ...options, conditionNames: [...conditionNames, 'require', 'types', 'node'] }),
  ];
}

function ask(resolver: Factory, importer: string, specifier: string): string | undefined {
  const { path } = resolver.resolveFileSync(importer, specifier);
  return path ? toPosix(path) : undefined;
}

export function createResolver(tsconfig: Tsconfig | undefined): Resolver {
  // Its clones share what it has read.
  const base = new (oxcResolver().ResolverFactory)();
  const chains = new Map<string | undefined, Factory[]>();
  const findAliases = createAliasFinder();
  return (importer, specifier, condition) => {
    if (!chains.has(condition)) chains.set(condition, createChain(base, tsconfig, condition));
    const chain = chains.get(condition)!;
    for (const resolver of chain) {
      const path = ask(resolver, importer, specifier);
      if (path) return path;
    }
    // The resolver passes over a tsconfig that is saved as UTF-16.
    return findAliases(parentOf(importer), specifier)
      .map((alias) => ask(chain.at(-1)!, importer, alias))
      .find(Boolean);
  };
}
