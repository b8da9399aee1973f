// All that `init` knows of each stack. docs/stacks.md says the same to users, and test/stacks follows each entry's steps.
import { compiledPathOf, rootDirSteps } from './compiled.js';
import { nestCompiledPath, nestSteps } from './nest.js';
import { denoConfigOf } from './scripts.js';
import { BUILD, commandsStep, freeName, jsonStep, pluginStep, type NextStep, type Setup, type Stack } from './step.js';
import { jestSteps, vitestSteps } from './test-runners.js';
import { BUNDLERS, configOf, dependsOn, hasScript, type Toolchain } from './toolchain.js';
import { workspaceConfig, workspaceSteps } from './workspace.js';
import { wranglerConfigOf, wranglerSteps } from './wrangler.js';

const NODE_RUNS_TYPESCRIPT = /\bnode\s(?![^&]*\b(?:tsx|ts-node)\b)[^&]*\.m?ts\b/;

function esbuildSteps(entry: string, { root }: Setup): NextStep[] {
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

/** Mends the two things that `tsc --init` and `npm init` leave in the way. */
function tscSteps({ compilerOptions = {}, isModule }: Setup): NextStep[] {
  const { target = '', module = '', experimentalDecorators, verbatimModuleSyntax } = compilerOptions;
  const keepsDecorators = target.toLowerCase() === 'esnext' && !experimentalDecorators;
  const refusesImports = verbatimModuleSyntax && /^node/i.test(module) && !isModule;
  return [
    keepsDecorators &&
      jsonStep('Node cannot run the decorators that "esnext" keeps. Set this in tsconfig.json:', 'tsconfig.json', {
        compilerOptions: { target: 'es2024' },
      }),
    refusesImports &&
      jsonStep('"verbatimModuleSyntax" allows import only in ES modules. Set this in package.json:', 'package.json', {
        type: 'module',
      }),
  ].filter((step) => !!step);
}

function bundlerStack(name: string): Stack {
  const isUsed = ({ bundler }: Toolchain): boolean => bundler === name;
  if (name === 'esbuild') return { name, isUsed, run: esbuildSteps };
  const last = {
    text: `Import that call from your application, and run ${name} as usual. The plugin compiles the hooks.`,
  };
  return { name, isUsed, run: (_, setup) => [pluginStep(setup, { tool: name }), last] };
}

/** The first that a project uses is its stack, so one that is built on another comes before it. */
const STACKS: Stack[] = [
  {
    name: 'Next.js',
    isUsed: (toolchain) => dependsOn(toolchain, 'next'),
    steps: (setup) => [
      pluginStep(setup, { tool: 'next', value: configOf(setup, 'next') ? 'hookc(nextConfig)' : 'hookc({})' }),
    ],
  },
  {
    name: 'Nuxt',
    isUsed: (toolchain) => dependsOn(toolchain, 'nuxt'),
    // Nuxt runs whatever is in modules/ as a module of its own.
    config: ({ settings, plan }) =>
      settings.modules.includes('modules/*') && plan.hooks.length === 0 ? { modules: ['features/*'] } : {},
    steps(setup) {
      const file = configOf(setup, 'nuxt') ?? 'nuxt.config.ts';
      const code = ["export default defineNuxtConfig({ modules: ['hookc/nuxt'] });"];
      return [{ text: `Add the module to ${file}:`, file, code }];
    },
  },
  {
    name: 'Astro',
    isUsed: (toolchain) => dependsOn(toolchain, 'astro'),
    steps: (setup) => [pluginStep(setup, { tool: 'astro', entry: 'vite', value: '{ vite: { plugins: [hookc()] } }' })],
  },
  {
    name: 'SvelteKit',
    isUsed: (toolchain) => dependsOn(toolchain, '@sveltejs/kit'),
    steps: (setup) => [pluginStep(setup, { tool: 'vite' })],
  },
  {
    name: 'NestJS',
    isUsed: (toolchain) => dependsOn(toolchain, '@nestjs/core'),
    // A listener that injects the service which fires its hook is an import cycle, unless it loads late.
    config: ({ settings }) => (settings.lazy ? {} : { lazy: true }),
    compiledPath: nestCompiledPath,
    steps: nestSteps,
    needsBuild: /\bnest (?:build|start)\b/,
  },
  {
    name: 'Wrangler',
    isUsed: (toolchain) => !!wranglerConfigOf(toolchain) && !configOf(toolchain, 'vite'),
    steps: wranglerSteps,
  },
  ...Object.keys(BUNDLERS).map(bundlerStack),
  {
    name: 'Deno',
    isUsed: (toolchain) => !!denoConfigOf(toolchain),
    needsBuild: /\bdeno (?!fmt|lint|task|install)/,
    run: (entry) => commandsStep(BUILD, `deno run ${entry}`),
  },
  {
    name: 'Bun',
    // Its lock file says nothing: Bun installs for Node too.
    isUsed: (toolchain) =>
      dependsOn(toolchain, '@types/bun') ||
      dependsOn(toolchain, 'bun-types') ||
      hasScript(toolchain, /\bbun (?:test|build|[^&]*\.[jt]sx?\b)/),
    needsBuild: /\bbun (?:test|build|[^&]*\.(?:[jt]sx?|html)\b)/,
    run: (entry) => commandsStep('bun run hookc build', `bun ${entry}`),
  },
  {
    name: 'Node, running TypeScript',
    isUsed: (toolchain) =>
      hasScript(toolchain, NODE_RUNS_TYPESCRIPT) ||
      (toolchain.typescript &&
        !!(process.features as { typescript?: string | false }).typescript &&
        !dependsOn(toolchain, 'tsx') &&
        !compiledPathOf(toolchain, 'tsconfig.json')),
    adaptScript: (line) => line.replace(/\bnode(?=\s)(?![^&]*node_modules)/g, 'node --import hookc/register'),
    run: (entry) => commandsStep(`node --import hookc/register ${entry}`),
  },
  {
    name: 'tsc',
    isUsed: (toolchain) =>
      toolchain.typescript && !dependsOn(toolchain, 'tsx') && !!compiledPathOf(toolchain, 'tsconfig.json'),
    compiledPath: (toolchain) => compiledPathOf(toolchain, 'tsconfig.json'),
    steps: (setup) => [...tscSteps(setup), ...rootDirSteps(setup, ['tsconfig.json'])],
    run: (entry, { compiledPath }) => commandsStep(BUILD, 'npx tsc', `node ${compiledPath!(entry)}`),
  },
  {
    name: 'tsx',
    isUsed: ({ typescript }) => typescript,
    needsBuild: /\btsx\b/,
    run: (entry, { has, install }) =>
      commandsStep(BUILD, ...(has('tsx') ? [] : [`${install} -D tsx`]), `npx tsx ${entry}`),
  },
  {
    name: 'Node',
    isUsed: () => true,
    needsBuild: /\bnode(?:mon)?\s/,
    run: (entry) => commandsStep(BUILD, `node ${entry}`),
  },
];

/** Each goes with any stack. */
const COMPANIONS: Stack[] = [
  { name: 'workspace', isUsed: () => true, config: workspaceConfig, steps: workspaceSteps },
  // These read the generated files with no plugin, and a fresh clone has none.
  { name: 'type checker', isUsed: () => true, needsBuild: /\b(?:tsc|tsgo|svelte-check|astro check)\b/ },
  { name: 'vitest', isUsed: (toolchain) => dependsOn(toolchain, 'vitest'), steps: vitestSteps },
  { name: 'Jest', isUsed: (toolchain) => dependsOn(toolchain, 'jest'), steps: jestSteps, needsBuild: /\bjest\b/ },
];

/** The project's stack, and then its companions. */
export function findStacks(toolchain: Toolchain): [Stack, ...Stack[]] {
  const isUsed = (stack: Stack): boolean => stack.isUsed(toolchain);
  return [STACKS.find(isUsed)!, ...COMPANIONS.filter(isUsed)];
}
