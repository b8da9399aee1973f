// A thread that tells which generated files are as they were left.
import { parentPort } from 'node:worker_threads';
import { isUnchanged } from '../../disk/snapshot.js';
import type { CheckInput } from './check.js';

parentPort!.on('message', ({ out, files, intact }: CheckInput) => {
  const fields = files.split('\0');
  // From the end, since the other thread takes what is left from the start.
  for (let at = intact.length - 1; at >= 0; at--)
    if (isUnchanged(`${out}/${fields[2 * at]}`, fields[2 * at + 1]!)) Atomics.store(intact, at, 1);
});
