// A thread that helps to scan a large project.
import { once } from 'node:events';
import { parentPort } from 'node:worker_threads';
import { statOf } from '../../disk/paths.js';
import { signatureOf } from '../../disk/snapshot.js';
import { parse, shareMemory } from './parser.js';
import { readEntry } from './read.js';
import { takeModules, type ThreadInput, type ThreadOutput } from './threads.js';

// It may have been started before the files were found, and loads the parser meanwhile.
shareMemory(true);
parse('index.ts', '');
const [{ modules, next }] = (await once(parentPort!, 'message')) as [ThreadInput];

await takeModules(next, modules.length, (at) => {
  const { files, prefixes } = modules[at]!;
  const entries = files.map((file): ThreadOutput[1][number] => {
    const stats = statOf(file);
    return [signatureOf(stats), readEntry(file, stats?.size ?? 0, prefixes)];
  });
  parentPort!.postMessage(JSON.stringify([at, entries] satisfies ThreadOutput));
});
