export { defineConfig, type Config, type Override, type Profile } from './config.js';
export { defineHook, Hook, implement, type HookDecorator } from './markers.js';
export type {
  Definition,
  HookOptions,
  ImplementationOf,
  ImplementationOptions,
  Interceptor,
  Kind,
  ModuleInfo,
  Placement,
} from './types.js';

/** The application's declared hooks, by name. Generated code fills it in, which types hook names given as strings. */
export interface Hooks {}
