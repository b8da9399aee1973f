// `hookc/compiler`.
import { toResult, type CompileResult } from './build.js';
import type { Options } from './config/index.js';
import { build } from './index.js';

export type { CompileResult, Timings } from './build.js';
export type { Options } from './config/index.js';
export type { Diagnostic } from './diagnostics/reporter.js';
export type { Manifest, ManifestHook, ManifestImplementation, ManifestModule } from './emit/manifest.js';

/**
 * Compiles a project once, and writes its generated code. What is wrong in the project comes back as diagnostics.
 * @example const { ok, diagnostics } = await compile({ root: 'app', profile: 'minimal' });
 */
export async function compile(options: Options = {}): Promise<CompileResult> {
  return toResult(await build(options));
}
