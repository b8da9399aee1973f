// The thread in which a config script runs.
import { pathToFileURL } from 'node:url';
import { parentPort, workerData } from 'node:worker_threads';
import { createJiti, type Jiti } from 'jiti';
import type { ScriptInput, ScriptResult } from './script.js';

const { file, text, mayWrite } = workerData as ScriptInput;

function failure(error: unknown): ScriptResult {
  const { message = String(error), stack = '' } = error instanceof Error ? error : {};
  const afterFile = stack.split(pathToFileURL(file).href)[1] ?? stack.split(file)[1] ?? '';
  const line = /^:(\d+)/.exec(afterFile)?.[1];
  return { error: message.split('\n')[0]!.trim(), line: line === undefined ? undefined : Number(line) };
}

function createLoader(): Jiti {
  const options = { interopDefault: false, ...(mayWrite === false && { fsCache: false }) };
  try {
    return createJiti(file, { ...options, tsconfigPaths: true });
  } catch {
    // A broken tsconfig has a diagnostic of its own.
    return createJiti(file, options);
  }
}

try {
  const loader = createLoader();
  const exported = (await (text === undefined
    ? loader.import(file)
    : loader.evalModule(text, { filename: file, async: true, forceTranspile: true }))) as { default?: unknown };
  const isModule = Symbol.toStringTag in exported || '__esModule' in exported;
  parentPort!.postMessage({ config: isModule ? await exported.default : exported } satisfies ScriptResult);
} catch (error) {
  parentPort!.postMessage(failure(error));
}
