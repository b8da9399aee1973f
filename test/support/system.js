// Stands in for faults of the system that a test cannot bring about.
import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { onTestFinished } from 'vitest';

/** Replaces a function of `node:fs` until the test ends. `standIn` gets the real one before the arguments. */
export function replaceInFs(name, standIn) {
  const real = fs[name];
  fs[name] = (...args) => standIn(real, ...args);
  syncBuiltinESMExports();
  onTestFinished(() => {
    fs[name] = real;
    syncBuiltinESMExports();
  });
}

export function systemError(code, words) {
  return Object.assign(new Error(`${code}: ${words}, call`), { code });
}
