// Watches a project, makes the given edits one at a time, and prints the times of each rebuild.
import assert from 'node:assert/strict';
import { EventEmitter } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { watch, type CompileResult } from 'hookc/compiler';
import { builtOrder } from '../harness/project.js';
import type { Input, Output } from './protocol.js';

const { root, edits }: Input<'watch'> = JSON.parse(process.argv[2]!);

/** A build's result, and the time at which it came. */
type Finished = [result: CompileResult, end: number];
const builds = new EventEmitter<{ result: Finished }>();

function nextResult(): Promise<Finished> {
  return new Promise((resolve, reject) => {
    setTimeout(() => reject(new Error('No build came within two minutes.')), 120_000).unref();
    builds.once('result', (...finished) => resolve(finished));
  });
}

async function nextBuild(): Promise<{ total: number; end: number }> {
  const [result, end] = await nextResult();
  assert.deepEqual(result.diagnostics.slice(0, 3), []);
  assert.ok(result.ok);
  return { total: result.timings.total, end };
}

const [watcher] = await Promise.all([
  watch({ root }, (result) => builds.emit('result', result, performance.now())),
  nextBuild(),
]);

const times: Output<'watch'> = [];
for (const { file, find, replacement, adds } of edits) {
  // Lets the watcher fall idle, as it does between a person's edits, so that the next result belongs to this one.
  await sleep(500);
  const text = readFileSync(join(root, file), 'utf8');
  assert.ok(text.includes(find));
  const rebuilt = nextBuild();
  const start = performance.now();
  writeFileSync(join(root, file), text.replace(find, replacement));
  const { total, end } = await rebuilt;
  times.push({ total, wall: end - start });
  if (adds) assert.ok(builtOrder(root).get(adds.hook)?.includes(adds.id), `The rebuild did not find ${adds.id}.`);
}
await watcher.close();

console.log(JSON.stringify(times));
