import { createVitePlugin } from 'unplugin';
import type { EnvironmentOptions, Plugin, Rolldown } from 'vite';
import type { Build } from '../pipeline/result.js';
import { createCore, type Core } from './core.js';
import type { PluginOptions } from './options.js';
import { rollupHooks } from './rollup-family.js';
import { erasingPlugin } from './unplugin.js';
import { serve, type Dependencies, type Serving } from './vite-server.js';

export type { PluginOptions };

/** Keeps installed modules in Vite's hands. Node and the dependency optimiser would look for `#hooks` in the package. */
function keepPackages({ project }: Build, core: Core): EnvironmentOptions {
  const packages = project?.modules.all.filter(({ packageName }) => packageName) ?? [];
  const leaveHooks: Rolldown.Plugin = {
    name: 'hookc',
    resolveId: {
      filter: { id: /^#hooks/ },
      handler: (id, importer) => (core.resolve(id, importer) ? { id, external: true } : undefined),
    },
  };
  return {
    resolve: { noExternal: packages.map(({ packageName }) => packageName!) },
    optimizeDeps: {
      // Generated code imports these by path, and a second, optimised copy would not share their state.
      exclude: packages.filter(({ indexFile }) => !indexFile).map(({ packageName }) => packageName!),
      rolldownOptions: { plugins: [leaveHooks] },
    },
  };
}

/**
 * Compiles the hooks, resolves `#hooks`, and erases hookc's decorators: in builds, the dev server, SSR and vitest.
 * @example export default defineConfig({ plugins: [hookc()] });
 */
export default function hookc(options: PluginOptions = {}): Plugin {
  let core: Core;
  let survey: Promise<Build> | undefined;
  /** By client environment: on a restart the new server starts before the old one closes. */
  const servings = new WeakMap<object, Serving | undefined>();
  const dependencies: Dependencies = new Map();
  const hooks = rollupHooks<Rolldown.ResolvedId>(() => core);

  const vite: Partial<Plugin> = {
    ...hooks,
    config: {
      // Another plugin may set the root.
      order: 'post',
      handler({ root }) {
        core = createCore(options, root);
        survey = undefined;
      },
    },
    async configEnvironment(name, { consumer = name === 'client' ? 'client' : 'server' }, { command, isPreview }) {
      if (isPreview || (command === 'build' && consumer === 'client')) return undefined;
      return keepPackages(await (survey ??= core.compile({ write: false })), core);
    },
    async configureServer(server) {
      servings.set(server.environments.client, await serve(server, core, dependencies));
    },
    async buildStart() {
      if (this.environment.mode === 'build') await hooks.buildStart.call(this);
    },
    watchChange(file) {
      return servings.get(this.environment)?.catchUp(file);
    },
    closeBundle() {
      return servings.get(this.environment)?.close();
    },
  };
  const erasing = erasingPlugin(() => core, { onVolatile: (id, files) => dependencies.set(id, files) });
  return createVitePlugin(() => ({ ...erasing, vite }))() as Plugin;
}
