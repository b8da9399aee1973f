import type * as GetTsconfig from 'get-tsconfig';
import { reasonOf, type Report } from '../../diagnostics/reporter.js';
import { lazy } from '../../disk/lazy.js';
import { ancestors } from '../../disk/paths.js';
import type { Sources } from '../scan/sources.js';

const getTsconfig = lazy<typeof GetTsconfig>('get-tsconfig');

export interface Tsconfig {
  file: string;
  /** Whether relative imports name `.ts` files as such, rather than by their `.js` output. */
  importsTypeScript: boolean;
  customConditions: string[];
}

/** The project's nearest tsconfig. Undefined if there is none, or it cannot be read. */
export function loadTsconfig(root: string, sources: Sources, report: Report): Tsconfig | undefined {
  for (const directory of ancestors(root)) {
    const file = `${directory}/tsconfig.json`;
    if (!sources.exists(file)) continue;
    try {
      // The library notes here each file that it reads through `extends`.
      const reads = new Map<string, string>();
      const { compilerOptions: options = {} } = getTsconfig().parseTsconfig(file, reads);
      for (const key of reads.keys()) {
        const extended = /^readFileSync:(.+\.json):/.exec(key)?.[1];
        if (extended) sources.exists(extended);
      }
      const importsTypeScript = !!(options.allowImportingTsExtensions || options.rewriteRelativeImportExtensions);
      return { file, importsTypeScript, customConditions: options.customConditions ?? [] };
    } catch (error) {
      report('invalid-tsconfig', { file }, reasonOf(error));
      return undefined;
    }
  }
  return undefined;
}
