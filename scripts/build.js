// Builds dist/. Node takes up to a millisecond to load a file, so all that it loads is bundled. For bundlers the runtime
// stays a file for each source.
import { spawnSync } from 'node:child_process';
import { chmodSync, cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { buildSync } from 'esbuild';

function tsc(...args) {
  // By path: the older TypeScript versions that the tests use claim the `tsc` name too.
  const { status } = spawnSync(process.execPath, ['node_modules/typescript/bin/tsc', ...args], { stdio: 'inherit' });
  if (status !== 0) process.exit(1);
}

/** `hookc` and `hookc/runtime` once more, for a `require` that cannot load an ES module, such as Jest's. */
function buildCommonJs(names) {
  const entryPoints = names.map((name) => `runtime/${name}.ts`);
  buildSync({ entryPoints, outdir: 'dist/commonjs', bundle: true, platform: 'node', format: 'cjs', target: 'es2023' });
  writeFileSync('dist/commonjs/package.json', '{ "type": "commonjs", "sideEffects": false }\n');
  cpSync('dist/runtime', 'dist/commonjs', { recursive: true, filter: (file) => !file.endsWith('.js') });
  // Generated code fills in `Hooks`. Files of both module kinds see that only if they share one declaration of it.
  for (const name of names) writeFileSync(`dist/runtime/${name}.d.ts`, `export * from '../commonjs/${name}.js';\n`);
}

const { bin, exports } = JSON.parse(readFileSync('package.json', 'utf8'));
const entries = Object.values(exports)
  .map((entry) => entry.default?.default ?? entry.default)
  .filter((file) => file?.includes('dist/compiler/'))
  .map((file) => file.replace(/^.*dist\/(.+)\.js$/, '$1.ts'));
/** What a plugin has others load, by path. */
const pluginParts = ['loader', 'next-builder', 'register-thread'].map((name) => `compiler/plugins/${name}.ts`);
/** What the compiler starts as a thread or a process. */
const workers = [
  'compiler/stages/config/script-worker.ts',
  'compiler/stages/output/thread.ts',
  'compiler/stages/scan/child.ts',
  'compiler/stages/scan/thread.ts',
];
/** An entry of its own, so that tests can run it over streams. */
const languageServer = 'compiler/editor/index.ts';
const forNode = {
  outbase: '.',
  outdir: 'dist',
  bundle: true,
  packages: 'external',
  platform: 'node',
  format: 'esm',
  target: 'node20',
};

rmSync('dist', { recursive: true, force: true });
tsc('--emitDeclarationOnly');
// The runtime has neither Node's types nor the DOM's, so it cannot use either.
tsc('-p', 'runtime');
buildCommonJs(['index', 'generated']);
buildSync({
  ...forNode,
  entryPoints: ['runtime/index.ts', 'runtime/generated.ts', 'runtime/lazy.ts'],
  outbase: 'runtime',
  outdir: 'dist/node',
});
tsc('-p', 'compiler/report/page');
// Apart, since each command that loads on demand would cut the code that the plugins share into further chunks.
for (const entryPoints of [
  [...entries, ...pluginParts],
  ['compiler/cli/bin.ts', languageServer],
])
  buildSync({ ...forNode, entryPoints, splitting: true, chunkNames: 'compiler/chunks/[name]-[hash]' });
buildSync({ ...forNode, entryPoints: workers });
buildSync({
  entryPoints: ['compiler/report/page/main.ts', 'compiler/report/page/style.css'],
  outdir: 'dist/report',
  bundle: true,
  format: 'esm',
  minify: true,
});
chmodSync(bin.hookc, 0o755);
