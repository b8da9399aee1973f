// Bundles `main.ts` once: with the plugin, or with esbuild alone from the generated code that is on disk.
import assert from 'node:assert/strict';
import { build } from 'esbuild';
import type { Input, Output } from './protocol.js';

const { root, outfile, plugin }: Input<'esbuild'> = JSON.parse(process.argv[2]!);
const { warnings } = await build({
  absWorkingDir: root,
  entryPoints: ['main.ts'],
  outfile,
  bundle: true,
  format: 'esm',
  target: 'es2022',
  plugins: plugin ? [(await import('hookc/esbuild')).default(plugin)] : [],
  logLevel: 'silent',
});
assert.deepEqual(warnings.slice(0, 3), []);

console.log(JSON.stringify(null satisfies Output<'esbuild'>));
