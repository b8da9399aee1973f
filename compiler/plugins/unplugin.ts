// The part that unplugin adapts to each bundler: erasing markers and routing imports.
import { normalize } from 'node:path';
import type { UnpluginBuildContext, UnpluginContext, UnpluginOptions } from 'unplugin';
import { GATE } from '../stages/emit/layout.js';
import { isComponent } from '../stages/scan/components.js';
import { ofSeverity, toError, type Core } from './core.js';
import { isInstalled, splitId } from './resolve.js';
import { FACADE } from './served.js';

export interface Settings {
  /** Hears of each file whose result depends on more than its own text. */
  onVolatile?(id: string, dependencies: string[]): void;
  /** Hears of each file that may import generated code. */
  onText?(text: string): void;
}

type Context = UnpluginBuildContext & UnpluginContext;

const SOURCE = /\.(?:m?[jt]s|[jt]sx)(?:\?|$)/;
const SOURCE_OR_COMPONENT = /\.(?:m?[jt]s|[jt]sx)(?:\?|$)|\.(?:vue|svelte|astro)$/;

/** For a result that depends on the whole project, and must not outlive it in a persistent cache. */
function refuseCache(context: Context): void {
  const native = context.getNativeBuildContext?.();
  if (native && 'loaderContext' in native) native.loaderContext?.cacheable(false);
}

function erase(context: Context, core: Core, id: string, text: string, { onVolatile }: Settings): string | undefined {
  const erased = SOURCE.test(id) ? core.erase(splitId(id)[0], text) : undefined;
  if (!core.last?.ok || erased?.diagnostics.length) refuseCache(context);
  if (!erased) return undefined;
  if (erased.dependencies.length + erased.diagnostics.length > 0) onVolatile?.(id, erased.dependencies);
  for (const file of erased.dependencies) context.addWatchFile(normalize(file));
  for (const warning of ofSeverity('warning', erased.diagnostics)) context.warn(toError([warning]).message);
  for (const error of ofSeverity('error', erased.diagnostics)) context.error(toError([error]));
  return erased.code;
}

/** No line has moved, so the source map stays as it is. */
function toResult(code: string | undefined): { code: string; map: null } | undefined {
  return code === undefined ? undefined : { code, map: null };
}

/** For Rollup, Rolldown and Vite: erasure and routing in one step. */
export function revisingPlugin(getCore: () => Core, settings: Settings = {}): UnpluginOptions {
  return {
    name: 'hookc',
    enforce: 'pre',
    transform: {
      ...({ order: 'pre' } as object),
      filter: { id: SOURCE_OR_COMPONENT, code: /@|\b(?:implement|import|from)\b/ },
      handler(text, id) {
        if (id.startsWith('\0')) return undefined;
        settings.onText?.(text);
        const erased = erase(this, getCore(), id, text, settings);
        // A part of a component was routed with the whole.
        return toResult(
          (isComponent(splitId(id)[0]) && id.includes('?') ? undefined : getCore().route(id, erased ?? text)) ?? erased,
        );
      },
    },
  };
}

/** For webpack and Rspack: a loader before all others, and one after them, which sees the imports that really remain. */
export function loaderPlugins(getCore: () => Core): [first: UnpluginOptions, last: UnpluginOptions] {
  const first: UnpluginOptions['transform'] = {
    filter: { id: SOURCE },
    handler(text, id) {
      const core = getCore();
      // A facade has the path of a source file, and a TypeScript loader would take its text for that file's.
      const served = id.endsWith(FACADE) ? undefined : core.load(id);
      if (served !== undefined) refuseCache(this);
      return toResult(served ?? erase(this, core, id, text, {}));
    },
  };
  const last: UnpluginOptions['transform'] = {
    filter: { id: /\.(?:m?[jt]s|[jt]sx|vue|svelte)(?:\?|$)/ },
    handler(text, id) {
      const core = getCore();
      const routed = id.endsWith(FACADE) ? core.load(id) : core.route(id, text, true);
      const { served } = core;
      // Rspack also keeps where a file's imports lead.
      if (routed !== undefined || /['"`]#hooks/.test(text)) refuseCache(this);
      // Any import may come to enter a cycle, and this file changes when one does.
      else if (served && !isInstalled(splitId(id)[0], served.target.root))
        this.addWatchFile(normalize(`${served.target.out}/${GATE}`));
      return toResult(routed);
    },
  };
  return [
    { name: 'hookc', enforce: 'pre', transform: first },
    { name: 'hookc-routes', enforce: 'post', transform: last },
  ];
}
