// Wrangler takes no plugin, but runs a command before `dev` and `deploy`, and again when a watched path changes.
import { posix } from 'node:path';
import { parentOf, relativePath } from '../../disk/paths.js';
import { BUILD, jsonStep, type NextStep, type Setup } from './step.js';
import { textOf, type Toolchain } from './toolchain.js';

export function wranglerConfigOf({ names }: Toolchain): string | undefined {
  return names.find((name) => /^wrangler\.(?:jsonc?|toml)$/.test(name));
}

/** A path or a command, be the config JSON or TOML. */
function settingIn(config: string, key: string): string | undefined {
  return new RegExp(String.raw`^(?![ \t]*(?:#|//)).*?\b${key}"?\s*[:=]\s*(["'])(.+?)\1`, 'm').exec(config)?.[2];
}

/** With a command, Wrangler watches these paths and no longer the files that it bundles. */
function watchedPaths({ root, sourceFolder, project }: Setup, main: string | undefined): string[] {
  const folders = project.modules.all
    .map(({ directory, packageName }) => relativePath(root, packageName ? directory : parentOf(directory)))
    .filter((path) => !path.includes('node_modules/'));
  const outermost = (path: string): string => (path.startsWith('../') ? path : path.split('/')[0]!);
  const paths = [sourceFolder, main ? posix.normalize(main) : '', ...folders];
  return [...new Set(paths.filter((path) => path !== '').map(outermost))];
}

export function wranglerSteps(setup: Setup): NextStep[] {
  const file = wranglerConfigOf(setup)!;
  const config = textOf(setup, file);
  const command = settingIn(config, 'command');
  if (command !== undefined && /\bhookc\b/.test(command)) return [];
  const build = { command: BUILD, watch_dir: watchedPaths(setup, settingIn(config, 'main')) };
  const text =
    command === undefined
      ? `Have Wrangler compile the hooks. Add this to ${file}, and to watch_dir any other source of the Worker:`
      : `Have Wrangler compile the hooks. In ${file}, run this command before your own, and watch these paths too:`;
  const lines = Object.entries(build).map(([key, value]) => `${key} = ${JSON.stringify(value)}`);
  return [file.endsWith('.toml') ? { text, file, code: ['[build]', ...lines] } : jsonStep(text, file, { build })];
}
