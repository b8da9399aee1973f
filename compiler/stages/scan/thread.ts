// A thread that helps to scan a large project.
import { parentPort, workerData } from 'node:worker_threads';
import { statOf } from '../../disk/paths.js';
import { signatureOf } from '../../disk/snapshot.js';
import { readEntry } from './read.js';
import { takeModules, type ThreadInput, type ThreadOutput } from './threads.js';

const { modules, next } = workerData as ThreadInput;

await takeModules(next, modules.length, (at) => {
  const { files, prefixes } = modules[at]!;
  const entries = files.map((file): ThreadOutput[1][number] => {
    const stats = statOf(file);
    return [signatureOf(stats), readEntry(file, stats?.size ?? 0, prefixes)];
  });
  parentPort!.postMessage(JSON.stringify([at, entries] satisfies ThreadOutput));
});
