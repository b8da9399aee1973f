import { join, normalize } from 'node:path';
import type { OnResolveResult, PartialMessage, Plugin } from 'esbuild';
import type { Build } from '../build.js';
import type { Diagnostic } from '../diagnostics/reporter.js';
import { relativePath, statOf } from '../files/paths.js';
import { readText } from '../files/text.js';
import { inputsOf } from '../watch/inputs.js';
import { createCore, ofSeverity } from './core.js';
import { loadLast } from './esbuild-loading.js';
import type { PluginOptions } from './options.js';

export type { PluginOptions };

function lineOf(file: string, line: number): string {
  try {
    return readText(file).split(/\r\n?|[\n\u2028\u2029]/, line)[line - 1] ?? '';
  } catch {
    return '';
  }
}

/** esbuild names files from its working directory, and counts columns in bytes from 0. */
function toMessage(diagnostic: Diagnostic, root: string, directory: string): PartialMessage {
  const { code, message, line, column, hint, frame } = diagnostic;
  const file = join(root, diagnostic.file);
  const lineText = frame ? lineOf(file, line) : '';
  const bytes = lineText ? Buffer.byteLength(lineText.slice(0, column - 1)) : column - 1;
  return {
    pluginName: 'hookc',
    detail: diagnostic,
    text: `${message} [${code}]`,
    location: { file: relativePath(directory, file) || '.', line, column: bytes, lineText },
    notes: [{ text: hint }],
  };
}

/** esbuild's `watchDirs` is not recursive, and a build's inputs name every folder. */
function toWatchLists(build: Build): OnResolveResult {
  const { files, directories } = inputsOf(build);
  const mayBeFolder = (path: string): boolean => !/\.(?:json|[cm]?[jt]sx?)$/.test(path) && !statOf(path)?.isFile();
  return {
    watchFiles: [...files].filter((path) => !mayBeFolder(path)),
    watchDirs: [...directories, ...[...files].filter(mayBeFolder)],
  };
}

/**
 * Compiles the hooks before each build, resolves `#hooks`, and erases hookc's decorators.
 * @example await build({ entryPoints: ['main.ts'], bundle: true, plugins: [hookc()] });
 */
export default function hookc(options: PluginOptions = {}): Plugin {
  const setup: Plugin['setup'] = (build) => {
    const directory = build.initialOptions.absWorkingDir ?? process.cwd();
    const core = createCore(options, directory);
    let watchLists: OnResolveResult | undefined;

    const toMessages = (diagnostics: Diagnostic[]): Record<'errors' | 'warnings', PartialMessage[]> => {
      const convert = (diagnostic: Diagnostic): PartialMessage => toMessage(diagnostic, core.last!.root, directory);
      return {
        errors: ofSeverity('error', diagnostics).map(convert),
        warnings: ofSeverity('warning', diagnostics).map(convert),
      };
    };
    /** `onStart` cannot return them, so the first other callback of each build does. */
    const takeWatchLists = (): OnResolveResult | undefined => {
      const lists = watchLists;
      watchLists = undefined;
      return lists;
    };

    build.onStart(async () => {
      const result = await core.compile();
      watchLists = toWatchLists(result);
      return toMessages(result.diagnostics);
    });

    // esbuild follows `.js` to `.ts` by itself, and only then applies the file's tsconfig. It does not decode URLs.
    build.onResolve({ filter: /^#hooks($|\/)|^\.\.?\/.*%/ }, ({ path, importer }) => {
      const resolution = core.resolve(path, importer);
      const lists = takeWatchLists();
      if (!resolution) return lists;
      if ('file' in resolution) return { ...lists, path: normalize(resolution.file) };
      return { ...lists, external: true, errors: 'error' in resolution ? [{ text: resolution.error }] : [] };
    });

    loadLast(build, (file, text) => {
      const erased = core.erase(file, text);
      const lists = takeWatchLists();
      if (!erased) return lists;
      const watchFiles = [...(lists?.watchFiles ?? []), ...erased.dependencies];
      return { ...lists, ...toMessages(erased.diagnostics), contents: erased.code, watchFiles };
    });
  };
  return { name: 'hookc', setup };
}
