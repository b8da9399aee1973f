// Runs the `hookc` command in the test's own process, which saves starting Node and loading the compiler each time.
import { randomUUID } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { setFlagsFromString } from 'node:v8';
import { vi } from 'vitest';

const checkout = join(import.meta.dirname, '../..');
export const bin = join(checkout, JSON.parse(readFileSync(join(checkout, 'package.json'), 'utf8')).bin.hookc);

let isRunning = false;

/**
 * Gives `status`, `stdout` and `stderr`, as `spawnSync` does. The command borrows the arguments, the working folder and
 * the output of this process, so it is not for concurrent tests.
 */
export async function runCommand(folder, args) {
  if (isRunning) throw new Error('Another command is still running in this process. Is an `await` missing?');
  isRunning = true;
  const { argv, exitCode } = process;
  const home = process.cwd();
  const output = { stdout: '', stderr: '' };
  const spies = Object.keys(output).map((name) =>
    vi.spyOn(process[name], 'write').mockImplementation((text) => {
      output[name] += text;
      return true;
    }),
  );
  try {
    process.chdir(folder);
    process.argv = [process.execPath, bin, ...args];
    // Under a new URL the entry file runs again, while what it imports stays loaded.
    await import(`${pathToFileURL(bin)}?run=${randomUUID()}`);
    return { status: process.exitCode, ...output };
  } finally {
    for (const spy of spies) spy.mockRestore();
    Object.assign(process, { argv, exitCode });
    process.chdir(home);
    // `build` trades time for memory in the process that it takes for its own.
    setFlagsFromString('--heap-growing-percent=0');
    isRunning = false;
  }
}
