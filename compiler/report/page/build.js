// Type-checks the report's page against the DOM, and bundles it into dist/report/. Part of `npm run build`.
import { spawnSync } from 'node:child_process';
import { buildSync } from 'esbuild';

const folder = 'compiler/report/page';
const { status } = spawnSync(process.execPath, ['node_modules/typescript/bin/tsc', '-p', folder], { stdio: 'inherit' });
if (status !== 0) process.exit(1);
buildSync({
  entryPoints: [`${folder}/main.ts`, `${folder}/style.css`],
  outdir: 'dist/report',
  bundle: true,
  format: 'esm',
  minify: true,
});
