import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

/** The path of a script in `processes/`. */
export const scriptPath = (name) => fileURLToPath(new URL(`../processes/${name}.js`, import.meta.url));

/** Runs Node to its end, and returns what it printed and the milliseconds from start to exit. */
export function runNode(nodeArguments, options) {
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
export function runScript(name, input, flags = []) {
  const { time, stdout } = runNode([...flags, scriptPath(name), JSON.stringify(input)]);
  return { time, output: JSON.parse(stdout) };
}
