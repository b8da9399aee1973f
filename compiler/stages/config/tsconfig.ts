import type * as GetTsconfig from 'get-tsconfig';
import { reasonOf, type Report } from '../../diagnostics/reporter.js';
import type { Disk } from '../../disk/index.js';
import { lazy } from '../../disk/lazy.js';
import { ancestors } from '../../disk/paths.js';
import type { Tsconfig } from '../../disk/resolver.js';

const getTsconfig = lazy<typeof GetTsconfig>('get-tsconfig');

/** The project's nearest tsconfig. Undefined if there is none, or it cannot be read. */
export function loadTsconfig(root: string, disk: Disk, report: Report): Tsconfig | undefined {
  for (const directory of ancestors(root)) {
    const file = `${directory}/tsconfig.json`;
    if (!disk.exists(file)) continue;
    try {
      // The library notes here each file that it reads through `extends`.
      const reads = new Map<string, string>();
      const { compilerOptions: options = {} } = getTsconfig().parseTsconfig(file, reads);
      for (const key of reads.keys()) {
        const extended = /^readFileSync:(.+\.json):/.exec(key)?.[1];
        if (extended) disk.exists(extended);
      }
      const importsTypeScript = !!(options.allowImportingTsExtensions || options.rewriteRelativeImportExtensions);
      const isForBundler = options.moduleResolution?.toLowerCase() === 'bundler';
      return { file, importsTypeScript, isForBundler, customConditions: options.customConditions ?? [] };
    } catch (error) {
      report('invalid-tsconfig', { file }, reasonOf(error));
      return undefined;
    }
  }
  return undefined;
}
