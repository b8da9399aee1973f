// Holds one driver of one bundle, and answers the requests of `measureHot`.
import { pathToFileURL } from 'node:url';
import { Bench } from 'tinybench';
import type { Drive, HotInput, HotReply, HotRequest } from './protocol.js';

const { file, driver }: HotInput = JSON.parse(process.argv[2]!);
const drive: Drive = (await import(pathToFileURL(file).href))[driver];
const isAsync = drive.constructor.name === 'AsyncFunction';

// One for the life of the process. If the last object of its shape were collected, V8 would drop all code that knows it.
const context = { checksum: 0 };

async function takeChecksum(count: number): Promise<number> {
  context.checksum = 0;
  await drive(context, count);
  return context.checksum;
}

async function takeTime(time: number, count: number): Promise<number> {
  context.checksum = 0;
  const bench = new Bench({ time, iterations: 5, warmup: false, throws: true });
  bench.add(driver, () => drive(context, count), { async: isAsync });
  const [task] = isAsync ? await bench.run() : bench.runSync();
  if (task?.result.state !== 'completed') throw new Error(`The timing of ${driver} did not complete.`);
  return task.result.latency.p50;
}

process.on('message', async (message: HotRequest) => {
  const value = await (message.request === 'time'
    ? takeTime(message.time, message.count)
    : takeChecksum(message.count));
  process.send!({ value } satisfies HotReply);
});
