// Compiles a project once, without a cache, and prints the time of each stage.
import assert from 'node:assert/strict';
import { compile } from 'hookc/compiler';
import type { Input, Output } from './protocol.js';

const { root }: Input<'compile'> = JSON.parse(process.argv[2]!);
const { diagnostics, timings } = await compile({ root, cache: false });
assert.deepEqual(diagnostics.slice(0, 3), []);

console.log(JSON.stringify(timings satisfies Output<'compile'>));
