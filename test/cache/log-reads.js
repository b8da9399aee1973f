// Loaded with --import: prints to stderr each source file of a module that the process reads.
import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';

const read = new Set();
for (const name of ['readFileSync', 'openSync']) {
  const original = fs[name];
  fs[name] = (path, ...rest) => {
    const file = /[\\/](modules[\\/].+\.ts)$/.exec(String(path))?.[1];
    if (file) read.add(file.replaceAll('\\', '/'));
    return original(path, ...rest);
  };
}
syncBuiltinESMExports();
process.on('exit', () => fs.writeSync(2, `\nread: ${JSON.stringify([...read].sort())}\n`));
