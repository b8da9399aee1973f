// Holds what was written against the disk. In a watcher of a large project that would be a quarter of each rebuild, so
// there a thread does it while this one links and plans.
import type { Worker } from 'node:worker_threads';
import { isUnchanged } from '../../disk/snapshot.js';
import { spareCores, startThread } from '../../disk/threads.js';
import type { Written } from './written.js';

export interface CheckInput {
  out: string;
  /** The path and the signature of each file, all joined by NUL, which is quicker than a structured clone. */
  files: string;
  /** Shared: the thread sets it to 1 for each file that it finds unchanged. */
  intact: Uint8Array;
}

const MANY_PARTS = 1500;

/** It serves all later builds of this process. */
let thread: Worker | undefined;

/** Forgets what is no longer as it was left, and tells whether there was any such. `intact` spares a look at some files. */
export function dropTouched(out: string, written: Written, intact: Uint8Array = new Uint8Array()): boolean {
  const count = written.parts.length;
  let at = 0;
  written.parts = written.parts.filter(({ files }) => {
    const first = at;
    at += files.length;
    return files.every((file, own) => intact[first + own] === 1 || isUnchanged(`${out}/${file[0]}`, file[1]));
  });
  const isTouched = ([folder, signature]: Written['folders'][number]): boolean =>
    !isUnchanged(`${out}/${folder}`, signature);
  if (written.parts.length < count || written.folders.some(isTouched)) written.folders = [];
  return written.folders.length === 0;
}

/** Gives a function that ends what `dropTouched` does. It never waits: it looks itself at what the thread has not reached. */
export function startCheck(out: string, written: Written): () => void {
  if (written.parts.length < MANY_PARTS || spareCores() === 0) return () => void dropTouched(out, written);
  const fields: string[] = [];
  for (const { files } of written.parts) for (const file of files) fields.push(file[0], file[1]);
  const intact = new Uint8Array(new SharedArrayBuffer(fields.length / 2));
  thread ??= startThread('output/check-thread');
  thread.postMessage({ out, files: fields.join('\0'), intact } satisfies CheckInput);
  return () => void dropTouched(out, written, intact);
}
