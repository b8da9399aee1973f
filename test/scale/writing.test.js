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

/** Builds in a process in which one late file cannot be written, if `where` holds in the thread that tries. */
function buildFailing(where) {
  const fault = `const fs = require('node:fs');
    const { isMainThread } = require('node:worker_threads');
    const write = fs.writeFileSync;
    fs.writeFileSync = (path, ...rest) => {
      if (${where} && path.endsWith('hook3500.ts')) throw new Error('ENOSPC: no space left on device, write');
      write(path, ...rest);
    };
    require('node:module').syncBuiltinESMExports();`;
  const project = createProject({ ...implementing(names), 'fault.cjs': fault });
  const options = {
    cwd: project.root,
    encoding: 'utf8',
    env: { ...process.env, NODE_OPTIONS: '--require ./fault.cjs' },
  };
  return { project, ...spawnSync(process.execPath, [bin, 'build', '--no-cache'], options) };
}

test('one that cannot be written fails the build, and nothing is left', () => {
  const { project, status, stderr } = buildFailing('true');
  expect(status).toBe(1);
  expect(stderr).toMatch(/write-failed[^]*no space left/);
  expect(existsSync(project.path('hooks.gen'))).toBe(false);
});

test('one that only the thread fails to write is not lost', () => {
  const { project, status, stderr } = buildFailing('!isMainThread');
  expect([status, stderr]).toEqual([0, '']);
  expect(readdirSync(project.path('hooks.gen/hooks'))).toHaveLength(names.length);
});
