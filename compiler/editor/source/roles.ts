// Where a string names something.
import type { KeyPath } from '../../diagnostics/place.js';
import { baseName } from '../../disk/paths.js';
import { findConfigInputs } from '../../watch/config-imports.js';
import type { View } from '../pipeline.js';

/** A `type` is a hook's name without `_alter`. */
export type Role = 'hook' | 'type' | 'target' | 'module';

export const ALTER = '_alter';

/** The arguments of the markers and of the registry's functions. */
export const ARGUMENTS = new Map<string, (Role | 'options' | undefined)[]>([
  ['Hook', ['hook', 'options']],
  ['implement', ['hook', undefined, 'options']],
  ['tap', ['hook', undefined, 'options']],
  ['invokeAll', ['hook']],
  ['invokeAllWith', ['hook']],
  ['invoke', ['module', 'hook']],
  ['alter', ['type']],
  ['hasImplementations', ['hook', 'module']],
  ['getImplementations', ['hook']],
  ['moduleExists', ['module']],
  ['getModule', ['module']],
  ['withModules', ['module']],
]);

export const OPTIONS = new Map<string, Role>([
  ['before', 'target'],
  ['after', 'target'],
  ['requires', 'module'],
  ['module', 'module'],
]);

/** The keys of manifests, configs and their overrides. */
export const SETTINGS = new Map<string, Role>([
  ['hook', 'hook'],
  ['target', 'target'],
  ['before', 'target'],
  ['after', 'target'],
  ['dependencies', 'module'],
  ['enable', 'module'],
  ['disable', 'module'],
]);

/** Makes a test of whether a file holds settings at these keys. A package.json holds them under `hookc` alone. */
export function createSettingsTest({ settings, modules }: View): (file: string, keys: KeyPath) => boolean {
  const configs = findConfigInputs(settings.root).files;
  return (file, [first]) => {
    const name = baseName(file);
    if (name === 'package.json') return first === 'hookc';
    return name === 'module.json' ? !!modules.moduleOf(file) : configs.has(file) && !name.startsWith('tsconfig');
  };
}
