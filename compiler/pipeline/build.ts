// One build: it carries the last one over if it can, and otherwise runs the pipeline between the cache's load and save.
import { hasErrors } from '../diagnostics/reporter.js';
import { snapshotOutput } from '../disk/snapshot.js';
import type { Options, Settings } from '../stages/config/index.js';
import { carryOver } from './carry-over.js';
import { runStages } from './index.js';
import type { Build } from './result.js';
import { stagesFor } from './stages.js';
import { start, type BuildContext, type Started } from './start.js';

export type { BuildContext };

async function buildAnew(started: Started, settings: Settings): Promise<Omit<Build, 'timings'>> {
  const { options, root, cache, reporter, sources } = started;
  const { out, cacheDir } = settings;
  if (options.cache !== false) cache.load(cacheDir, root);
  const { project, changed } = await runStages(stagesFor(started), settings, sources, reporter);
  // A watcher's later builds have the facts in memory, and the next process reads only the edited files again.
  if (options.cache !== false && !started.previous) cache.save(cacheDir, root, sources.snapshot.files);

  const { manifest, files } = project;
  const diagnostics = reporter.diagnostics(settings);
  const isWritten = files.size > 0 && options.write !== false;
  // A build that emits nothing has no output that could be out of date.
  const output = isWritten || started.inspect ? snapshotOutput(out, files.keys()) : undefined;
  const ok = !hasErrors(diagnostics);
  const reportedIn = reporter.files();
  return {
    ok,
    diagnostics,
    reportedIn,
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
  const nothing = {
    changed: [],
    manifest: undefined,
    out: undefined,
    project: undefined,
    reportedIn: reporter.files(),
  };
  return { ...nothing, ok: false, diagnostics: reporter.diagnostics(), root, inputs: sources.inputs() };
}

export async function finish(started: Started): Promise<Build> {
  const { settings, previous, changed, lap, timings } = started;
  const result = settings
    ? ((previous && carryOver(previous, settings, changed)) ?? (await buildAnew(started, settings)))
    : giveUp(started);
  lap('output');
  return { ...result, timings };
}

export async function build(options: Options, context?: BuildContext): Promise<Build> {
  return finish(await start(options, context));
}
