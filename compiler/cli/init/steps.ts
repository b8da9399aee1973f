// What is left for the user to do, for the toolchain that the project has.
import { packageVersion } from '../../disk/installation.js';
import { statOf } from '../../disk/paths.js';
import { EXAMPLE } from './examples.js';
import { extensionFor, type Toolchain } from './toolchain.js';

export interface NextStep {
  text: string;
  /** The file that `code` goes into. */
  file?: string;
  code?: string[];
  commands?: string[];
}

/** A name that no file has yet: the user is about to save something under it. */
function freeName(root: string, stem: string, extension: string): string {
  let name = stem + extension;
  for (let number = 2; statOf(`${root}/${name}`); number++) name = `${stem}${number}${extension}`;
  return name;
}

function esbuildSteps(root: string, entry: string): NextStep[] {
  const file = freeName(root, 'build', '.mjs');
  const code = [
    "import { build } from 'esbuild';",
    "import hookc from 'hookc/esbuild';",
    '',
    'await build({',
    `  entryPoints: ['${entry}'],`,
    "  outfile: 'dist/hello.mjs',",
    '  bundle: true,',
    "  format: 'esm',",
    "  platform: 'node',",
    '  plugins: [hookc()],',
    '});',
  ];
  return [
    { text: `Add the plugin to your esbuild script, or save this as ${file}:`, file, code },
    { text: 'Build and run:', commands: [`node ${file}`, 'node dist/hello.mjs'] },
  ];
}

function pluginSteps({ name, config }: NonNullable<Toolchain['bundler']>, { isModule }: Toolchain): NextStep[] {
  const file = config ?? `${name}.config.mjs`;
  const isRequired = /\.c[jt]s$/.test(file) || (!isModule && file.endsWith('.js') && name.endsWith('pack'));
  const code = isRequired
    ? [`const { default: hookc } = require('hookc/${name}');`, '', 'module.exports = { plugins: [hookc()] };']
    : [`import hookc from 'hookc/${name}';`, '', 'export default { plugins: [hookc()] };'];
  return [
    { text: config ? `Add the plugin to ${file}:` : `Save this as ${file}:`, file, code },
    { text: `Import that call from your application, and run ${name} as usual. The plugin compiles the hooks.` },
  ];
}

function runSteps(root: string, entry: string, toolchain: Toolchain): NextStep[] {
  const { bundler, typescript, compiledPath, install, has } = toolchain;
  if (bundler) return bundler.name === 'esbuild' ? esbuildSteps(root, entry) : pluginSteps(bundler, toolchain);
  const commands = compiledPath
    ? ['npx tsc', `node ${compiledPath(entry)}`]
    : typescript
      ? [...(has('tsx') ? [] : [`${install} -D tsx`]), `npx tsx ${entry}`]
      : [`node ${entry}`];
  return [{ text: 'Compile the hooks, and run:', commands: ['npx hookc build', ...commands] }];
}

/** hookc is not on npm, so installing it by name would fail, or fetch another's package. */
function installStep({ install }: Toolchain): NextStep {
  return {
    text: 'Install hookc. Run "npm ci && npm pack" in a clone of it, and give the path of that tarball:',
    commands: [`${install} ../hookc/hookc-${packageVersion()}.tgz`],
  };
}

/** `hasExample` says whether the example hook is there to be called. */
export function nextSteps(root: string, toolchain: Toolchain, hasExample: boolean): NextStep[] {
  const entry = freeName(root, `${toolchain.sourceFolder}hello`, extensionFor(toolchain));
  const code = hasExample
    ? [`import { ${EXAMPLE.hook} } from '#hooks';`, '', `console.log(${EXAMPLE.hook}('Hello, world'));`]
    : ["import * as hooks from '#hooks';", '', 'console.log(Object.keys(hooks));'];
  return [
    ...(toolchain.has('hookc') ? [] : [installStep(toolchain)]),
    { text: `${hasExample ? 'Call the hook' : 'Import the dispatchers'}. Save this as ${entry}:`, file: entry, code },
    ...runSteps(root, entry, toolchain),
  ];
}
