import type { Module } from '../modules/index.js';
import type { Progress, Sources } from './sources.js';

/** Reads every file of every module, so that linking finds the facts ready. */
export async function scanModules(modules: Module[], sources: Sources, onProgress?: Progress): Promise<void> {
  const total = modules.reduce((count, { files }) => count + files.length, 0);
  let done = 0;
  for (const { files, prefixes } of modules) {
    for (const file of files) sources.sketch(file, prefixes);
    onProgress?.((done += files.length), total);
  }
}
