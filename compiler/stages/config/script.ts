import { Worker } from 'node:worker_threads';
import { packageFile } from '../../disk/installation.js';

export type ScriptResult = { config: unknown } | { error: string; line?: number };

/**
 * Runs a config script in a thread of its own. Its module cache starts empty, so watch mode sees a change in
 * whatever the config imports, and what the config prints stays out of JSON on stdout.
 */
export function runConfigScript(file: string): Promise<ScriptResult> {
  return new Promise((resolve) => {
    const entry = packageFile('dist/compiler/stages/config/script-worker.js');
    const worker = new Worker(entry, { workerData: file, stdout: true, execArgv: [] });
    worker.stdout.on('data', (chunk: Buffer) => process.stderr.write(chunk));
    worker.once('message', (result: ScriptResult) => {
      resolve(result);
      void worker.terminate();
    });
    worker.once('error', (error) => resolve({ error: String(error) }));
    worker.once('exit', () => resolve({ error: 'it ended before it gave a value.' }));
  });
}
