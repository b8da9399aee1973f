// Creating thousands of files takes the system half as long as working them out, so a thread does that meanwhile.
import { writeFileSync } from 'node:fs';
import type { MessagePort } from 'node:worker_threads';
import type { Writes } from '../../disk/atomic.js';
import { spareCores, startThread, threads } from '../../disk/threads.js';

export type Load = [path: string, content: string | Buffer][];

export interface HelperInput {
  /** Brings the loads, and takes back those that could not be written. */
  port: MessagePort;
  /** Shared: how many loads the thread has dealt with. It is negative until the thread is ready. */
  done: Int32Array;
}

/** Fewer are written before a thread has started. */
const MANY_FILES = 1500;
const FILES_PER_LOAD = 32;
/** Handing it over would take as long as writing it, and twice its memory. */
const LARGE_FILE = 100_000;

export function writeLoad(load: Load): void {
  for (const [path, content] of load) writeFileSync(path, content);
}

/** Undefined where a thread would not pay. Files are written here until it is ready, so one that fails to start costs only time. */
export function startHelper(files: number): Writes | undefined {
  if (files < MANY_FILES || spareCores() === 0) return undefined;
  const { MessageChannel, receiveMessageOnPort } = threads();
  const { port1: port, port2 } = new MessageChannel();
  const done = new Int32Array(new SharedArrayBuffer(4)).fill(-1);
  const workerData: HelperInput = { port: port2, done };
  startThread('output', { workerData, transferList: [port2], resourceLimits: { maxYoungGenerationSizeMb: 3 } });
  let load: Load = [];
  let sent = 0;

  const wait = (): void => {
    for (let count; sent > 0 && (count = Atomics.load(done, 0)) < sent;) Atomics.wait(done, 0, count);
  };
  return {
    write(path, content) {
      if (Atomics.load(done, 0) < 0 || content.length > LARGE_FILE) return writeFileSync(path, content);
      if (load.push([path, content]) < FILES_PER_LOAD) return;
      port.postMessage(load);
      load = [];
      sent++;
    },
    flush() {
      writeLoad(load);
      wait();
      // To try them here throws the fault as it is.
      for (let failed; (failed = receiveMessageOnPort(port));) writeLoad(failed.message as Load);
    },
    stop() {
      wait();
      port.close();
    },
  };
}
