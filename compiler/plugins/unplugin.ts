// The part that unplugin adapts to each bundler: erasure, before any other plugin or loader has changed the text.
import { normalize } from 'node:path';
import type { UnpluginOptions } from 'unplugin';
import { ofSeverity, toError, type Core } from './core.js';

export interface Caching {
  /** The bundler keeps where a file's imports lead for as long as it keeps the file. */
  keepsResolutions?: boolean;
  /** Hears of each file whose result depends on more than its own text. */
  onVolatile?(id: string, dependencies: string[]): void;
}

export function erasingPlugin(getCore: () => Core, { keepsResolutions, onVolatile }: Caching = {}): UnpluginOptions {
  return {
    name: 'hookc',
    enforce: 'pre',
    transform: {
      ...({ order: 'pre' } as object),
      filter: { id: /\.(?:m?[jt]s|[jt]sx)(?:\?|$)/, code: /@|\bimplement\b|#hooks/ },
      handler(text, id) {
        const core = getCore();
        const erased = id.startsWith('\0') ? undefined : core.erase(id.replace(/\?[^/\\]*$/, ''), text);
        const native = this.getNativeBuildContext?.();
        // These results depend on the whole project, and must not outlive it in a persistent cache.
        const isUncacheable =
          !core.last?.ok || erased?.diagnostics.length || (keepsResolutions && /['"`]#hooks/.test(text));
        if (isUncacheable && native && 'loaderContext' in native) native.loaderContext?.cacheable(false);
        if (!erased) return undefined;
        if (erased.dependencies.length + erased.diagnostics.length > 0) onVolatile?.(id, erased.dependencies);
        for (const file of erased.dependencies) this.addWatchFile(normalize(file));
        for (const warning of ofSeverity('warning', erased.diagnostics)) this.warn(toError([warning]).message);
        for (const error of ofSeverity('error', erased.diagnostics)) this.error(toError([error]));
        // Nothing has moved, so the source map stays as it is.
        return erased.code === undefined ? undefined : { code: erased.code, map: null };
      },
    },
  };
}
