/** The application's declared hooks, by name. Generated code fills it in, which types hook names given as strings. */
export interface Hooks {}

/** How a dispatcher calls the implementations, and what it makes of their results. */
export type Kind = 'each' | 'collect' | 'merge' | 'first' | 'waterfall' | 'alter' | 'loop' | 'wrap';

/** The options of `defineHook`. */
export interface HookOptions {
  /** Default: `'each'`. */
  kind?: Kind;
  /** The hook's name, where it is no identifier. */
  name?: string;
  /** The dispatcher returns a promise, and awaits each thenable result. */
  async?: boolean;
  /** With `async`: starts all implementations at once. */
  parallel?: boolean;
  /** Runs the rest after an error, then throws an `AggregateError` that says who failed: a `HookFailures`. */
  onError?: 'continue';
  /** The base order runs backwards, so a module stops before those that it depends on. Rules apply after that. */
  reverse?: boolean;
  /** With `async`: the milliseconds that each implementation may take, before it fails with a `TimeoutError`. */
  timeout?: number;
  /** A name pattern such as `'form_{id}_alter'`. The dispatcher then takes a key or a list of keys first. */
  variants?: string;
  /** The implementations load apart, with this group. */
  group?: string;
  /** Accepts `tap()` at run time. */
  open?: boolean;
  /** Why not to use the hook, and what to use instead. */
  deprecated?: string;
}

export type OneOrMany<Item> = Item | readonly Item[];

/** Where an implementation runs. A target is an implementation's id or a module's name. */
export interface Placement {
  before?: OneOrMany<string>;
  after?: OneOrMany<string>;
  first?: boolean;
  last?: boolean;
}

/** The options of `@Hook` and `implement`. */
export interface ImplementationOptions extends Placement {
  /** Modules without which the implementation is dropped. */
  requires?: OneOrMany<string>;
  /** Act on behalf of this module: ordered as it, targeted as it, dropped without it. */
  module?: string;
  /** The implementation gets the name of the hook as its first argument. */
  withName?: boolean;
}

export type AnyFunction = (...args: never[]) => unknown;

/** Method parameters are bivariant, so every function fits, and a parameter with no annotation is `unknown`. */
export type Untyped = { call(...args: unknown[]): unknown }['call'];
export type UntypedWrapper = { call(next: Untyped, ...args: unknown[]): unknown }['call'];

/** What `defineHook` returns. It names the hook for `@Hook` and `implement`; the dispatcher is in `#hooks`. */
export interface Definition<Implementation = unknown> {
  readonly options: HookOptions;
  /** Carries the type only. */
  readonly implementation?: Implementation;
}

/** A hook's name. Declared ones are offered by the editor. */
export type HookName = (keyof Hooks & string) | (string & {});
export type HookReference = OneOrMany<Definition | HookName | RegExp>;

type Choices<Text> = Text extends `${infer First}|${infer Rest}` ? First | Choices<Rest> : Text & string;
type Expanded<Name> = Name extends `${infer Head}(${infer Group})${infer Tail}`
  ? `${Head}${Choices<Group>}${Expanded<Tail>}`
  : Name & string;
type Named<Name> = Name extends keyof Hooks ? Field<Name, 'implementation', never> : never;
type Known<Reference> = Reference extends readonly (infer Item)[]
  ? Known<Item>
  : Reference extends Definition<infer Implementation>
    ? Implementation
    : Named<Reference extends keyof Hooks ? Reference : Expanded<Reference>>;
type AllOf<Union> = (Union extends unknown ? (member: Union) => void : never) extends (member: infer All) => void
  ? All
  : never;

/** Alternatives that `Expanded` cannot spell out, a definition and a regular expression give no certain name. */
type NameOf<Reference> = Reference extends readonly (infer Item)[]
  ? NameOf<Item>
  : Reference extends `${string}|${string}`
    ? Extract<Expanded<Reference>, `${string}${'|' | '(' | ')'}${string}`> extends never
      ? Expanded<Reference>
      : string
    : Reference extends string
      ? Reference
      : string;
type UntypedWithName<Name> = { call(name: Name, ...args: unknown[]): unknown }['call'];
type NameFirst<Implementation, Name> = Implementation extends (...args: infer Args) => infer Result
  ? [unknown[], unknown] extends [Args extends [Untyped, ...infer Rest] ? Rest : Args, Result]
    ? { call(name: Name, ...args: Args): unknown }['call']
    : (name: Name, ...args: Args) => Result
  : never;

/** The type that a function must have to implement a hook, or every hook of a list. `WithName` is that option. */
export type ImplementationOf<Reference, WithName = false> = [WithName] extends [true]
  ? [Known<Reference>] extends [never]
    ? UntypedWithName<NameOf<Reference>>
    : AllOf<NameFirst<Known<Reference>, NameOf<Reference>>>
  : [Known<Reference>] extends [never]
    ? Untyped
    : AllOf<Known<Reference>>;

/** One field of a declared hook's `Declaration`, or `Otherwise` for any other name. */
export type Field<Name, Key extends string, Otherwise> = Name extends keyof Hooks
  ? Hooks[Name] extends Record<Key, infer Value>
    ? Value
    : never
  : Otherwise;

/** An enabled module, as the registry describes it. */
export interface ModuleInfo {
  readonly name: string;
  readonly label?: string;
  readonly description?: string;
  readonly version?: string;
  readonly weight: number;
  /** The modules that its manifest names. */
  readonly dependencies: readonly string[];
  /** All that it depends on, directly or not, in module order. */
  readonly requires: readonly string[];
  /** All that depend on it, directly or not, in module order. */
  readonly requiredBy: readonly string[];
}

/** Wraps one call of an implementation. What it returns is the call's result. */
export type Interceptor = (
  call: { hook: string; id: string; module: string; args: unknown[] },
  proceed: () => unknown,
) => unknown;

/** An implementation that threw, rejected or took too long. */
export interface Failure {
  id: string;
  module: string;
  error: unknown;
}

/** What a hook with `onError: 'continue'` throws. */
export interface HookFailures<Result = unknown> extends Error {
  errors: unknown[];
  /** In hook order, as `errors` is. */
  failures: Failure[];
  /** What the call would have given without the implementations that failed. */
  result: Result;
}

/** How an implementation fails that takes longer than its hook's `timeout`. */
export interface TimeoutError extends Error {
  name: 'TimeoutError';
  hook: string;
  id: string;
  module: string;
}
