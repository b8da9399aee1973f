import { resolve } from 'node:path';
import { createVitePlugin } from 'unplugin';
import type { EnvironmentOptions, Plugin, Rolldown } from 'vite';
import type { Build } from '../pipeline/result.js';
import { createCore, toError, type Core } from './core.js';
import type { PluginOptions } from './options.js';
import { rollupHooks } from './rollup-family.js';
import { revisingPlugin } from './unplugin.js';
import { guardPageEntries, guardServerEntries } from './vite-entries.js';
import { serve, type Dependencies, type Serving } from './vite-server.js';
import { anyTestMocksHooks, mocksHooks } from './vitest.js';

export type { PluginOptions };

const LATE_MOCK =
  'This file mocks #hooks, which hookc must know when vitest starts. Start vitest again. If the file is not named like a test, give it "test", "spec", "setup" or "mock" in its path.';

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
  let isRoutedTest = false;
  let root = '';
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
      handler(config, { command }) {
        const isTest = !!process.env.VITEST && 'test' in config;
        const isMocked = isTest && anyTestMocksHooks(resolve(config.root ?? '.'));
        isRoutedTest = isTest && !isMocked;
        const splitter = command === 'build' ? 'rollup' : undefined;
        core = createCore(options, config.root, { bundling: isMocked ? 'whole' : 'routed', splitter });
        survey = undefined;
      },
    },
    async configEnvironment(name, { consumer = name === 'client' ? 'client' : 'server' }, { command, isPreview }) {
      if (isPreview || (command === 'build' && consumer === 'client')) return undefined;
      return keepPackages(await (survey ??= core.compile({ write: false })), core);
    },
    configResolved(config) {
      root = config.root;
    },
    transformIndexHtml: {
      order: 'pre',
      handler: (html, { filename }) => guardPageEntries(html, filename, root, core),
    },
    async configureServer(server) {
      guardServerEntries(server, core);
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
  const revising = revisingPlugin(() => core, {
    onVolatile: (id, files) => dependencies.set(id, files),
    onText(text) {
      if (isRoutedTest && mocksHooks(text)) throw toError(LATE_MOCK);
    },
  });
  return createVitePlugin(() => ({ ...revising, vite }))() as Plugin;
}
