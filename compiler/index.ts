// The pipeline: config → modules → scan → link → plan → emit → output.
import { createClock, type Build } from './build.js';
import { createFactsCache, type FactsCache } from './cache/index.js';
import { loadSettings, rootOf, type Options } from './config/index.js';
import { loadTsconfig } from './config/tsconfig.js';
import { createReporter, hasErrors } from './diagnostics/reporter.js';
import { emit } from './emit/index.js';
import { toManifest } from './emit/manifest.js';
import { chooseTarget } from './emit/target.js';
import { link } from './link/index.js';
import { loadModules } from './modules/index.js';
import { writeOutput } from './output/index.js';
import { plan } from './plan/index.js';
import { createSources, scanModules, type Progress } from './scan/sources.js';

export interface BuildContext {
  /** Give the same one to each build of a project, and only what changed is read again. */
  cache?: FactsCache;
  onProgress?: Progress;
}

export async function build(
  options: Options,
  { cache = createFactsCache(), onProgress }: BuildContext = {},
): Promise<Build> {
  const root = rootOf(options);
  const { timings, lap } = createClock();
  const reporter = createReporter(root);
  const { report } = reporter;
  const sources = createSources(cache, report);
  const common = { root, inputs: sources.inputs, timings };

  const settings = await loadSettings(options, sources, report);
  if (!settings)
    return {
      ...common,
      ok: false,
      diagnostics: reporter.diagnostics(),
      changed: [],
      manifest: undefined,
      out: undefined,
      project: undefined,
    };
  const { out, cacheDir, strict } = settings;
  const tsconfig = loadTsconfig(root, sources, report);
  const modules = loadModules(settings, sources, reporter);
  if (options.cache !== false) cache.load(cacheDir, root);
  scanModules(modules.all, sources, onProgress);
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

  const changed = isSound && options.write !== false ? writeOutput(out, files, report) : [];
  if (options.cache !== false) cache.save(cacheDir, root, sources.inputs.files);
  const diagnostics = reporter.diagnostics(strict);
  lap('output');

  const project = { settings, sources, modules, linked, plan: planned, target, files };
  return { ...common, ok: !hasErrors(diagnostics), diagnostics, changed, manifest, out, project };
}
