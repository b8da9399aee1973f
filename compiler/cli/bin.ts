#!/usr/bin/env node
import { cac } from 'cac';
import { formatDiagnostic } from '../diagnostics/format.js';
import { formatManifest } from '../emit/manifest.js';
import { build } from '../index.js';

interface Flags {
  root?: string;
  profile?: string;
  strict?: boolean;
  trace?: boolean;
  cache?: boolean;
  json?: boolean;
}

const cli = cac('hookc');
cli
  .option('--root <folder>', 'The project')
  .option('--profile <name>', 'A profile')
  .option('--strict', 'Warnings fail');
cli.option('--no-cache', 'Skip the scan cache').option('--json', 'Print JSON');
cli
  .command('build', 'Compile')
  .option('--trace', 'Emit tracing')
  .action(async ({ root, profile, strict, trace, cache, json }: Flags) => {
    const { ok, diagnostics } = await build({ root, profile, strict, trace, cache });
    if (json) console.log(JSON.stringify({ diagnostics }));
    else for (const diagnostic of diagnostics) console.error(formatDiagnostic(diagnostic));
    process.exitCode = ok ? 0 : 1;
  });
cli.command('list', 'List the hooks').action(async ({ root, profile, strict, cache, json }: Flags) => {
  const { ok, diagnostics, manifest } = await build({ root, profile, strict, cache, write: false });
  for (const diagnostic of diagnostics) console.error(formatDiagnostic(diagnostic));
  process.exitCode = ok ? 0 : 1;
  if (!ok || !manifest) return;
  if (json) process.stdout.write(formatManifest(manifest));
  else
    for (const { name, implementations } of manifest.hooks)
      console.log([name, ...implementations.map(({ id }) => `  ${id}`)].join('\n'));
});
cli.help();
cli.parse();
