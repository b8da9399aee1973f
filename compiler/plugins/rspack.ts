import type { RspackPluginInstance } from '@rspack/core';
import { createRspackPlugin } from 'unplugin';
import type { PluginOptions } from './options.js';
import { webpackFamilyPlugin } from './webpack-family.js';

export type { PluginOptions };

/**
 * Compiles the hooks before each build, resolves `#hooks`, and erases hookc's decorators.
 * @example export default { entry: './main.ts', plugins: [hookc()] };
 */
export default function hookc(options: PluginOptions = {}): RspackPluginInstance {
  return createRspackPlugin(webpackFamilyPlugin)(options);
}
