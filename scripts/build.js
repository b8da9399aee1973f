// Builds dist/. The runtime stays a file for each source, and the compiler is bundled, since Node takes a millisecond
// or more to load each file.
import { spawnSync } from 'node:child_process';
import { chmodSync, readFileSync, rmSync } from 'node:fs';
import { buildSync } from 'esbuild';

function tsc(...args) {
  // By path: the older TypeScript versions that the tests use claim the `tsc` name too.
  const { status } = spawnSync(process.execPath, ['node_modules/typescript/bin/tsc', ...args], { stdio: 'inherit' });
  if (status !== 0) process.exit(1);
}

const { bin, exports } = JSON.parse(readFileSync('package.json', 'utf8'));
const entries = [bin.hookc, ...Object.values(exports).map((entry) => entry.default)]
  .filter((file) => file?.includes('dist/compiler/'))
  .map((file) => file.replace(/^.*dist\/(.+)\.js$/, '$1.ts'));
/** What the compiler starts as a thread or a process. */
const workers = [
  'compiler/stages/config/script-worker.ts',
  'compiler/stages/scan/child.ts',
  'compiler/stages/scan/thread.ts',
];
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
tsc('-p', 'compiler/report/page');
buildSync({ ...forNode, entryPoints: entries, splitting: true, chunkNames: 'compiler/chunks/[name]-[hash]' });
buildSync({ ...forNode, entryPoints: workers });
buildSync({
  entryPoints: ['compiler/report/page/main.ts', 'compiler/report/page/style.css'],
  outdir: 'dist/report',
  bundle: true,
  format: 'esm',
  minify: true,
});
chmodSync(bin.hookc, 0o755);
