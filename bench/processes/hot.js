// Holds one driver of one bundle, and answers the requests of `measureHot`.
import { pathToFileURL } from 'node:url';
import { Bench } from 'tinybench';

const { file, driver } = JSON.parse(process.argv[2]);
const drive = (await import(pathToFileURL(file).href))[driver];
const isAsync = drive.constructor.name === 'AsyncFunction';

// One for the life of the process. If the last object of its shape were collected, V8 would drop all code that knows it.
const context = { checksum: 0 };

const requests = {
  async checksum({ count }) {
    context.checksum = 0;
    await drive(context, count);
    return context.checksum;
  },

  async time({ time, count }) {
    context.checksum = 0;
    const bench = new Bench({ time, iterations: 5, warmup: false, throws: true });
    bench.add(driver, () => drive(context, count), { async: isAsync });
    const [task] = isAsync ? await bench.run() : bench.runSync();
    return task.result.latency.p50;
  },
};

process.on('message', async (message) => process.send({ value: await requests[message.request](message) }));
