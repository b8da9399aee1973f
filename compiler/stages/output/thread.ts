// A thread that writes generated files.
import { workerData } from 'node:worker_threads';
import { writeLoad, type HelperInput, type Load } from './helper.js';

const { port, done } = workerData as HelperInput;

port.on('message', (load: Load) => {
  try {
    writeLoad(load);
  } catch {
    port.postMessage(load);
  }
  Atomics.add(done, 0, 1);
  Atomics.notify(done, 0);
});
Atomics.store(done, 0, 0);
