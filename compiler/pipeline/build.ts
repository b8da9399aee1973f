// One build: it recalls what it can of the last one, runs the pipeline, and leaves its own work to the next.
import { createMemory, FORGETFUL, sweep } from '../cache/memory.js';
import { hasErrors } from '../diagnostics/reporter.js';
import type { Inputs } from '../disk/index.js';
import type { Options, Settings } from '../stages/config/index.js';
import { createSources } from '../stages/scan/sources.js';
import { runStages } from './index.js';
import { recall, save, type Recalled } from './recall.js';
import { toOutcome, type Build } from './result.js';
import { stagesFor } from './stages.js';
import { start, type BuildContext, type Started } from './start.js';

export type { BuildContext };

/** A watcher has less to do if it gets the very same inputs again. */
function reuseInputs(now: Inputs, before: Inputs | undefined): Inputs {
  const isSame = (a: Set<string>, b: Set<string>): boolean => a.size === b.size && [...a].every((each) => b.has(each));
  return before && isSame(now.files, before.files) && isSame(now.directories, before.directories) ? before : now;
}

async function run(started: Started, settings: Settings, recalled: Recalled): Promise<Omit<Build, 'timings'>> {
  const { options, root, cache, reporter, previous, bundling, isAlone, isLast } = started;
  const { key, snapshot, written, hasChanged } = recalled;
  const work = recalled.work();
  const memory = isLast ? FORGETFUL : createMemory(work, reporter, isAlone);
  if (options.cache !== false) cache.attach(settings.cacheDir, root);
  const sources = createSources(cache, reporter.report, memory, snapshot);
  const stages = stagesFor(started, isLast ? undefined : written, recalled.checkWritten);
  const { project, changed } = await runStages(stages, settings, sources, reporter).finally(stages.dropDrafts);

  const diagnostics = reporter.diagnostics(settings);
  const ok = !hasErrors(diagnostics);
  const isWritten = project.parts.size > 0 && options.write !== false;
  const remains = { key, snapshot, written, work };
  const result = { ok, diagnostics, changed, out: settings.out, root, project, isWritten };
  // After an error, the work of the stages that did not run will soon be wanted again.
  if (ok) sweep(work);
  if (started.saves) {
    const outcome = ok && isWritten && !bundling ? toOutcome(result) : undefined;
    const isStored = !hasChanged && changed.length === 0 && work.results !== undefined;
    if (!isStored || (outcome && !recalled.outcome)) save(settings, remains, outcome);
  }
  const inputs = reuseInputs(sources.inputs(), previous?.inputs);
  return { ...result, inputs, reportedIn: reporter.files(), remains: isAlone ? [] : [remains] };
}

function giveUp({ root, reporter, sources }: Started): Omit<Build, 'timings'> {
  const nothing = { changed: [], out: undefined, project: undefined, remains: [] };
  const reported = { diagnostics: reporter.diagnostics(), reportedIn: reporter.files() };
  return { ...nothing, ...reported, ok: false, isWritten: false, root, inputs: sources.inputs() };
}

export async function finish(started: Started, recalled?: Recalled): Promise<Build> {
  const { settings, lap, timings } = started;
  const result = settings ? await run(started, settings, recalled ?? recall(started, settings)) : giveUp(started);
  lap('output');
  return { ...result, timings };
}

export async function build(options: Options, context?: BuildContext): Promise<Build> {
  return finish(await start(options, context));
}
