// So many files are written by a thread.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { contentsOf } from '../cache/support.js';
import { bin, createProject, problemsOf } from '../support/project.js';

const names = Array.from({ length: 4000 }, (_, at) => `hook${String(at).padStart(4, '0')}`);
const implementing = (hooks) => ({
  'modules/blog/index.ts': hooks.map((hook) => `export function blog_${hook}() {}`).join('\n'),
});

test('they are the files that builds of a thousand hooks each write', async () => {
  const project = createProject();
  for (let count = 1000; count <= names.length; count += 1000) {
    project.write(implementing(names.slice(0, count)));
    await project.compile();
  }
  const inSteps = contentsOf(project.path('hooks.gen'));
  project.remove('hooks.gen');
  expect(problemsOf(await project.compile({ cache: false }))).toEqual([]);
  expect(readdirSync(project.path('hooks.gen/hooks'))).toHaveLength(names.length);
  expect(contentsOf(project.path('hooks.gen'))).toEqual(inSteps);
});

test.runIf(process.platform !== 'win32')('one that cannot be written fails the build, and nothing is left', () => {
  const project = createProject(implementing(names));
  // Only this hook's file holds the long name, and it comes late.
  const long = `import { defineHook } from 'hookc';\nexport const hook3500 = defineHook<(${'a'.repeat(900_000)}: 1) => void>();`;
  project.write({ 'modules/core/api.ts': long });
  const limited = ['-c', 'ulimit -f 3000 && exec "$@"', 'sh', process.execPath, bin, 'build', '--no-cache'];
  const { status, stderr } = spawnSync('sh', limited, { cwd: project.root, encoding: 'utf8' });
  expect(status).toBe(1);
  expect(stderr).toMatch(/write-failed[^]*(?:EFBIG|too large)/);
  expect(existsSync(project.path('hooks.gen'))).toBe(false);
});
