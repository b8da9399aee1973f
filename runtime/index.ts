export { defineConfig, type Config, type Override, type Profile } from './config.js';
export { defineHook, Hook, implement, type HookDecorator } from './markers.js';
export type {
  Definition,
  Failure,
  HookFailures,
  HookOptions,
  Hooks,
  ImplementationOf,
  ImplementationOptions,
  Interceptor,
  Kind,
  ModuleInfo,
  Placement,
  TimeoutError,
} from './types.js';
