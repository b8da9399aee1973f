import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import type { Input, Output, Scripts } from '../processes/protocol.js';

export interface Run {
  time: number;
  stdout: string;
  stderr: string;
}

/** The path of a script in `processes/`, as compiled: no measured process runs under a TypeScript loader. */
export const scriptPath = (name: keyof Scripts | 'hot' | 'peak-memory'): string =>
  fileURLToPath(new URL(`../processes/${name}.js`, import.meta.url));

/** Runs Node to its end, and returns what it printed and the milliseconds from start to exit. */
export function runNode(nodeArguments: string[], options?: { cwd: string }): Run {
  const start = performance.now();
  const child = spawnSync(process.execPath, nodeArguments, { encoding: 'utf8', maxBuffer: Infinity, ...options });
  const time = performance.now() - start;
  if (child.error) throw child.error;
  if (child.status !== 0) {
    const output = (child.stderr || child.stdout).slice(0, 2000);
    throw new Error(`A process ended with ${child.signal ?? `status ${child.status}`}:\n${output}`);
  }
  return { time, stdout: child.stdout, stderr: child.stderr };
}

/** Runs a script of `processes/`, which takes JSON as its argument and prints JSON. */
export function runScript<Name extends keyof Scripts>(
  name: Name,
  input: Input<Name>,
  flags: string[] = [],
): { time: number; output: Output<Name> } {
  const { time, stdout } = runNode([...flags, scriptPath(name), JSON.stringify(input)]);
  return { time, output: JSON.parse(stdout) };
}
