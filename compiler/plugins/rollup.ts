import { normalize } from 'node:path';
import type { Plugin, ResolvedId } from 'rollup';
import { createRollupPlugin } from 'unplugin';
import { createCore } from './core.js';
import type { PluginOptions } from './options.js';
import { rollupHooks } from './rollup-family.js';
import { erasingPlugin } from './unplugin.js';

export type { PluginOptions };

/**
 * Compiles the hooks before each build, resolves `#hooks`, and erases hookc's decorators.
 * @example export default { input: 'main.ts', plugins: [hookc()] };
 */
export default function hookc(options: PluginOptions = {}): Plugin {
  const core = createCore(options);
  const volatile = new Set<string>();
  const rollup: Partial<Plugin> = {
    ...rollupHooks<ResolvedId>(() => core),
    // For a file whose text is the same, Rollup reuses both the transform and where its imports led.
    shouldTransformCachedModule({ id, resolvedSources }) {
      const hasMoved = Object.entries(resolvedSources).some(([specifier, old]) => {
        const resolution = core.resolve(specifier, id);
        return resolution && !('file' in resolution && normalize(resolution.file) === normalize(old.id));
      });
      return volatile.delete(id) || hasMoved || undefined;
    },
  };
  const erasing = erasingPlugin(() => core, { onVolatile: (id) => volatile.add(id) });
  return createRollupPlugin(() => ({ ...erasing, rollup }))() as Plugin;
}
