import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';

/** Notes each source file of a module that this process reads. Gives a function that stops, and lists them. */
export function recordReads() {
  const read = new Set();
  const originals = { readFileSync: fs.readFileSync, openSync: fs.openSync };
  for (const [name, original] of Object.entries(originals)) {
    fs[name] = (path, ...rest) => {
      const file = /[\\/](modules[\\/].+\.ts)$/.exec(String(path))?.[1];
      if (file) read.add(file.replaceAll('\\', '/'));
      return original(path, ...rest);
    };
  }
  syncBuiltinESMExports();
  return () => {
    Object.assign(fs, originals);
    syncBuiltinESMExports();
    return [...read].sort();
  };
}
