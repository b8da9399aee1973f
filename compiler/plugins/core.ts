// What every bundler plugin does: compile, resolve `#hooks`, and erase markers.
import { resolve } from 'node:path';
import { formatDiagnostic } from '../diagnostics/format.js';
import type { Diagnostic } from '../diagnostics/reporter.js';
import { toPosix } from '../disk/paths.js';
import { build } from '../pipeline/build.js';
import type { Build } from '../pipeline/result.js';
import { createFactsCache } from '../stages/scan/sources.js';
import { watchBuilds, type BuildWatcher, type OnBuild } from '../watch/index.js';
import { createEraser, type Erased, type Eraser } from './eraser.js';
import type { PluginOptions } from './options.js';
import { resolveImport, type Resolution } from './resolve.js';

export const SOURCE_FILE = /\.(?:m?[jt]s|[jt]sx)$/;

export interface Core {
  /** The build that `resolve` and `erase` go by. */
  readonly last: Build | undefined;
  compile(settings?: { write: boolean }): Promise<Build>;
  /** Compiles now, and again after each change. */
  watch(onBuild: OnBuild): Promise<BuildWatcher>;
  resolve(specifier: string, importer: string | undefined): Resolution | undefined;
  erase(file: string, text: string): Erased | undefined;
}

/** `base` is the bundler's root. */
export function createCore(given: PluginOptions, base = '.'): Core {
  // A root that is no text is left for the compiler to report.
  const { root = '.' } = given;
  const options = { ...given, root: typeof root === 'string' ? resolve(base, root) : root };
  const cache = createFactsCache();
  let last: Build | undefined;
  let eraser: Eraser | undefined;

  const adopt = (result: Build): Build => {
    eraser = createEraser(result, cache);
    return (last = result);
  };

  return {
    get last() {
      return last;
    },
    compile: async (settings) => adopt(await build({ ...options, ...settings }, { cache, previous: last })),
    watch: (onBuild) => watchBuilds(options, (result, changed) => onBuild(adopt(result), changed), { cache }),
    resolve: (specifier, importer = '') => last && resolveImport(specifier, toPosix(importer), last),
    erase: (file, text) => eraser?.(toPosix(file), text),
  };
}

export function ofSeverity(severity: Diagnostic['severity'], diagnostics: readonly Diagnostic[]): Diagnostic[] {
  return diagnostics.filter((diagnostic) => diagnostic.severity === severity);
}

/** An error for a bundler to show. The fault is in the project, so a stack trace would only distract. */
export function toError(problem: string | readonly Diagnostic[]): Error {
  const message = typeof problem === 'string' ? problem : problem.map((each) => formatDiagnostic(each)).join('\n\n');
  return Object.assign(new Error(message), { stack: '' });
}
