// Compiles compiler/ and runtime/ into dist/.
import { spawnSync } from 'node:child_process';
import { chmodSync, rmSync } from 'node:fs';

rmSync('dist', { recursive: true, force: true });
// By path: the older TypeScript versions that the tests use claim the `tsc` name too.
const { status } = spawnSync(process.execPath, ['node_modules/typescript/bin/tsc'], { stdio: 'inherit' });
if (status !== 0) process.exit(1);
chmodSync('dist/compiler/cli/bin.js', 0o755);
await import('../compiler/report/page/build.js');
