import { readFile } from 'node:fs/promises';
import { extname, normalize } from 'node:path';
import type { Loader, PartialMessage, Plugin } from 'esbuild';
import type { Diagnostic } from '../diagnostics/reporter.js';
import { createCore, SOURCE_FILE, type PluginOptions } from './core.js';

export type { PluginOptions };

function toMessage({ code, message, file, line, column, hint, frame }: Diagnostic): PartialMessage {
  const lineText = /^> +\d+ \| (.*)/m.exec(frame)?.[1] ?? '';
  return {
    id: code,
    text: `${message} [${code}]`,
    location: { file, line, column: column - 1, lineText },
    notes: [{ text: hint }],
  };
}

/**
 * Compiles the hooks before each build, resolves `#hooks`, and erases hookc's decorators.
 * @example await build({ entryPoints: ['main.ts'], bundle: true, plugins: [hookc()] });
 */
export default function hookc(options: PluginOptions = {}): Plugin {
  return {
    name: 'hookc',
    setup(build) {
      const core = createCore({ ...options, root: options.root ?? build.initialOptions.absWorkingDir });
      build.onStart(async () => {
        const { diagnostics } = await core.compile();
        const messages = (severity: string): PartialMessage[] =>
          diagnostics.filter((each) => each.severity === severity).map(toMessage);
        return { errors: messages('error'), warnings: messages('warning') };
      });
      build.onResolve({ filter: /^#hooks($|\/)|^\.\.?\// }, ({ path, importer }) => {
        const file = core.resolve(path, importer);
        return file === undefined ? undefined : { path: normalize(file) };
      });
      build.onLoad({ filter: SOURCE_FILE, namespace: 'file' }, async ({ path }) => {
        const contents = core.erase(path, await readFile(path, 'utf8'));
        const extension = extname(path);
        const loader = build.initialOptions.loader?.[extension] ?? (extension.replace(/^\.m?/, '') as Loader);
        return contents === undefined ? undefined : { contents, loader };
      });
    },
  };
}
