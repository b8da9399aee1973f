// The thread in which a config script runs.
import { pathToFileURL } from 'node:url';
import { parentPort, workerData } from 'node:worker_threads';
import { createJiti } from 'jiti';
import type { ScriptResult } from './script.js';

const file = workerData as string;

function failure(error: unknown): ScriptResult {
  const { message = String(error), stack = '' } = error instanceof Error ? error : {};
  const afterFile = stack.split(pathToFileURL(file).href)[1] ?? stack.split(file)[1] ?? '';
  const line = /^:(\d+)/.exec(afterFile)?.[1];
  return { error: message.split('\n')[0]!.trim(), line: line === undefined ? undefined : Number(line) };
}

try {
  const exported = await createJiti(file, { interopDefault: false }).import<{ default?: unknown }>(file);
  const isModule = Symbol.toStringTag in exported || '__esModule' in exported;
  parentPort!.postMessage({ config: isModule ? await exported.default : exported } satisfies ScriptResult);
} catch (error) {
  parentPort!.postMessage(failure(error));
}
