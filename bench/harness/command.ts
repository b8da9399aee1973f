import assert from 'node:assert/strict';
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { CompileResult } from 'hookc/compiler';
import type { Application } from '../application/model.js';
import { runNode, scriptPath, type Run } from './processes.js';
import { builtOrder, checkout } from './project.js';

const packageJson: { bin: { hookc: string } } = JSON.parse(readFileSync(join(checkout, 'package.json'), 'utf8'));
export const bin = join(checkout, packageJson.bin.hookc);

/** The milliseconds that `hookc build` takes with whatever cache and output the last build left. */
export function warmBuild(root: string): number {
  return runNode([bin, 'build'], { cwd: root }).time;
}

/** The same in a fresh checkout, where it has the cache to fill. */
export function firstBuild(root: string): number {
  for (const path of ['hooks.gen', 'node_modules/.cache']) rmSync(join(root, path), { recursive: true, force: true });
  return warmBuild(root);
}

/** The milliseconds that `hookc build --no-cache` takes. */
export function coldBuild(root: string): number {
  return buildFromNothing(root, []).time;
}

/** The same, with the process's peak memory in bytes. */
export function coldBuildWithMemory(root: string): { time: number; memory: number } {
  const { time, stderr } = buildFromNothing(root, ['--import', pathToFileURL(scriptPath('peak-memory')).href]);
  const peak = /^peak memory (\d+)$/m.exec(stderr);
  assert.ok(peak, 'The build did not print its peak memory.');
  return { time, memory: Number(peak[1]) };
}

function buildFromNothing(root: string, flags: string[]): Run {
  // With the last output in place, the build could skip writing it.
  rmSync(join(root, 'hooks.gen'), { recursive: true, force: true });
  return runNode([...flags, bin, 'build', '--no-cache'], { cwd: root });
}

/** Builds once, untimed, which fills the cache. Throws on any diagnostic, and unless the order is the described one. */
export function checkedBuild(root: string, application: Application): void {
  const { stdout } = runNode([bin, 'build', '--json'], { cwd: root });
  const { diagnostics }: Pick<CompileResult, 'diagnostics'> = JSON.parse(stdout);
  assert.deepEqual(diagnostics.slice(0, 3), []);
  assertBuilt(root, application);
}

/** Throws unless the last build found every implementation of the application, in order. */
export function assertBuilt(root: string, { hooks }: Application): void {
  const order = builtOrder(root);
  for (const { name, implementations } of hooks) {
    const expected = implementations.map(({ id }) => id);
    assert.deepEqual(order.get(name), expected, `The build has other implementations of ${name}, or another order.`);
  }
}
