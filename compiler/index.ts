// `hookc/compiler`.
import { build } from './pipeline/build.js';
import type { Build, CompileResult } from './pipeline/result.js';
import type { Options } from './stages/config/index.js';
import { toManifest } from './stages/emit/manifest.js';
import type { Watcher } from './watch/index.js';

export type { CompileResult, Timings } from './pipeline/result.js';
export type { Options } from './stages/config/index.js';
export type { Diagnostic } from './diagnostics/reporter.js';
export type { Manifest, ManifestHook, ManifestImplementation, ManifestModule } from './stages/emit/manifest.js';
export type { Watcher };

function toResult({ ok, diagnostics, project, out, changed, timings }: Build): CompileResult {
  const manifest = project && toManifest(project.plan, project.settings.root);
  return { ok, diagnostics, manifest, out, changed, timings };
}

/**
 * Compiles a project once, and writes its generated code. What is wrong in the project comes back as diagnostics.
 * @example const { ok, diagnostics } = await compile({ root: 'app', profile: 'minimal' });
 */
export async function compile(options: Options = {}): Promise<CompileResult> {
  return toResult(await build(options));
}

/**
 * Compiles a project now and after each change, and calls `onResult` each time, when the generated code is written.
 * Resolves after the first result.
 * @example const watcher = await watch({ root: 'app' }, ({ ok, diagnostics }) => console.log(ok, diagnostics));
 */
export async function watch(options: Options, onResult: (result: CompileResult) => void): Promise<Watcher> {
  const { watchBuilds } = await import('./watch/index.js');
  const { close } = await watchBuilds(options, (result) => onResult(toResult(result)));
  return { close };
}
