// The pipeline: config → modules → scan → link → plan → emit → output.
import type { Build } from './result.js';
import { snapshotOutput } from '../disk/snapshot.js';
import type { Options, Settings } from '../stages/config/index.js';
import { loadTsconfig } from '../stages/config/tsconfig.js';
import { hasErrors } from '../diagnostics/reporter.js';
import { emit } from '../stages/emit/index.js';
import { toManifest } from '../stages/emit/manifest.js';
import { chooseTarget } from '../stages/emit/target.js';
import { link } from '../stages/link/index.js';
import { loadModules } from '../stages/modules/index.js';
import { writeOutput } from '../stages/output/index.js';
import { plan } from '../stages/plan/index.js';
import { carryOver } from './carry-over.js';
import { scanModules } from '../stages/scan/index.js';
import { start, type BuildContext, type Started } from './start.js';

export type { BuildContext };

async function runStages(started: Started, settings: Settings): Promise<Omit<Build, 'timings'>> {
  const { options, root, cache, reporter, sources, lap } = started;
  const { out, cacheDir, strict } = settings;
  const tsconfig = loadTsconfig(root, sources, reporter.report);
  const modules = loadModules(settings, sources, reporter);
  if (options.cache !== false) cache.load(cacheDir, root);
  await scanModules(modules.all, sources, started.onProgress);
  lap('scan');

  const linked = link({ modules, sources, tsconfig, out }, reporter);
  lap('link');

  const planned = plan(linked, modules, settings, reporter);
  lap('plan');

  const isSound = !hasErrors(reporter.diagnostics(strict));
  const target = chooseTarget(settings, modules.all, tsconfig, sources);
  const manifest = toManifest(planned, root);
  const files = isSound ? emit(planned, manifest, target) : new Map<string, string>();
  lap('emit');

  const writes = isSound && options.write !== false;
  const changed = writes ? writeOutput(out, files, reporter.report) : [];
  // A watcher's later builds have the facts in memory, and the next process reads only the edited files again.
  if (options.cache !== false && !started.previous) cache.save(cacheDir, root, sources.snapshot.files);
  const diagnostics = reporter.diagnostics(strict);
  const project = { settings, sources, modules, linked, plan: planned, target, files };
  const output = writes ? snapshotOutput(out, files.keys()) : undefined;
  return {
    ok: !hasErrors(diagnostics),
    diagnostics,
    changed,
    manifest,
    out,
    root,
    inputs: sources.inputs(),
    project,
    output,
  };
}

function giveUp({ root, reporter, sources }: Started): Omit<Build, 'timings'> {
  const nothing = { changed: [], manifest: undefined, out: undefined, project: undefined };
  return { ...nothing, ok: false, diagnostics: reporter.diagnostics(), root, inputs: sources.inputs() };
}

export async function finish(started: Started): Promise<Build> {
  const { settings, previous, changed, lap, timings } = started;
  const result = settings
    ? ((previous && carryOver(previous, settings, changed)) ?? (await runStages(started, settings)))
    : giveUp(started);
  lap('output');
  return { ...result, timings };
}

export async function build(options: Options, context?: BuildContext): Promise<Build> {
  return finish(await start(options, context));
}
