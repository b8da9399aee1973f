// How the thread that drafts files and the one that builds share the work. It comes in loads of hooks, and a load
// belongs to the first that asks for it.
import type { MessagePort } from 'node:worker_threads';
import type { Target } from '../emit/target.js';

export interface DrafterInput {
  /** Brings each load, as the JSON of its hooks, and takes a `DrafterOutput` for each that was written whole. */
  port: MessagePort;
  /** Shared: the state of each load. */
  states: Int32Array;
  target: Target;
  /** Stands in for the folder of the hooks' files. */
  folder: string;
  wantsChecksums: boolean;
}

export type DraftedFiles = [path: string, checksum: string][];
export type DrafterOutput = [load: number, byHook: DraftedFiles[]];

const [FREE, DRAFTING, CLOSED] = [0, 1, 2];

/** For the drafting thread. It does nothing if the other has taken the load. */
export function draftLoad(states: Int32Array, load: number, draft: () => void): void {
  if (Atomics.compareExchange(states, load, FREE, DRAFTING) !== FREE) return;
  try {
    draft();
  } catch {
    // The other thread writes these files again, and reports the fault.
  }
  Atomics.store(states, load, CLOSED);
  Atomics.notify(states, load);
}

/** Returns when the drafting thread is done with a load, or can no longer begin it. */
export function awaitLoad(states: Int32Array, load: number): void {
  if (Atomics.compareExchange(states, load, FREE, CLOSED) === DRAFTING) Atomics.wait(states, load, DRAFTING);
}
