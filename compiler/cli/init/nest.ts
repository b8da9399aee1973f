// NestJS: where its build puts things, and how its container comes to make the classes that implement hooks.
import { compiledPathOf, rootDirSteps } from './compiled.js';
import { freeName, type CompiledPath, type NextStep, type Setup } from './step.js';
import { settingsOf, textOf, type Toolchain } from './toolchain.js';

interface NestCli {
  compilerOptions: { tsConfigPath?: string; webpack?: boolean; builder?: string | { type?: string } };
}

/** Undefined where Nest bundles, since a bundler reads the sources. */
function buildConfigOf(toolchain: Toolchain): string | undefined {
  const { tsConfigPath, webpack, builder } = settingsOf<NestCli>(toolchain, 'nest-cli.json').compilerOptions ?? {};
  if (webpack || (typeof builder === 'string' ? builder : builder?.type)?.endsWith('pack')) return undefined;
  const fallback = toolchain.names.includes('tsconfig.build.json') ? 'tsconfig.build.json' : 'tsconfig.json';
  return tsConfigPath ?? fallback;
}

export function nestCompiledPath(toolchain: Toolchain): CompiledPath | undefined {
  const name = buildConfigOf(toolchain);
  return name === undefined ? undefined : compiledPathOf(toolchain, name);
}

const HOOKS_MODULE = `import { Module } from '@nestjs/common';
import { ModuleRef } from '@nestjs/core';
import { setResolver } from '#hooks/registry';

@Module({})
export class HooksModule {
  constructor(container: ModuleRef) {
    // A class with @Injectable() comes from the container, so list it among a module's providers.
    setResolver((Class) =>
      Reflect.getMetadataKeys(Class).length > 0 ? container.get(Class, { strict: false }) : new Class(),
    );
  }
}`;

function containerSteps(setup: Setup): NextStep[] {
  const { root, sourceFolder, isModule } = setup;
  const rootModule = `${sourceFolder}app.module.ts`;
  if (textOf(setup, rootModule).includes('HooksModule')) return [];
  const file = freeName(root, `${sourceFolder}hooks.module`, '.ts');
  const specifier = `./${file.slice(sourceFolder.length).replace(/\.ts$/, isModule ? '.js' : '')}`;
  const code = [`import { HooksModule } from '${specifier}';`, '', '@Module({ imports: [HooksModule] })'];
  return [
    { text: `Let Nest inject into your hook classes. Save this as ${file}:`, file, code: HOOKS_MODULE.split('\n') },
    textOf(setup, rootModule)
      ? { text: `Add it to ${rootModule}:`, file: rootModule, code }
      : { text: "Add it to your application's root module:", code },
  ];
}

export function nestSteps(setup: Setup): NextStep[] {
  return [...rootDirSteps(setup, ['tsconfig.json', buildConfigOf(setup) ?? 'tsconfig.json']), ...containerSteps(setup)];
}
