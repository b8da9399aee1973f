// Every error that the runtime throws. Like a diagnostic, each gives the cause and then the way out.

function runtimeError(cause: string, wayOut: string): Error {
  return new Error(`hookc: ${cause} ${wayOut}`);
}

/** `cycle` holds ids, each of which must run before the next, and the last before the first. */
function describeCycle(cycle: string[]): string {
  const [first, ...rest] = cycle;
  return `${first} must run before ${[...rest, first].join(', which must run before ')}`;
}

export function combinationCycle(hooks: string[], cycle: string[]): Error {
  const names = hooks.map((hook) => `"${hook}"`).join(' with ');
  return runtimeError(
    `Cannot run ${names}, since their rules form a cycle: ${describeCycle(cycle)}.`,
    'Remove one of these "before" or "after" rules, or replace it with an override in the config.',
  );
}

export function tapCycle(hook: string, cycle: string[]): Error {
  return runtimeError(
    `Cannot tap "${hook}", since the tap's order closes a cycle: ${describeCycle(cycle)}.`,
    'Change the "before" or "after" of the tap.',
  );
}

export function tapOnUnknownHook(hook: string): Error {
  return runtimeError(
    `Cannot tap "${hook}", since no enabled module declares a hook of that name.`,
    'Check the spelling with "hookc list", or declare the hook with "open: true".',
  );
}

/** `declared` is the hook whose options count: for a variant, the hook that it is a variant of. */
export function tapOnClosedHook(hook: string, declared: string): Error {
  return runtimeError(
    `Cannot tap "${hook}", since it is not open.`,
    `Declare "${declared}" with "open: true", or implement the hook in a module.`,
  );
}

export function tapIsNoFunction(hook: string, given: unknown): Error {
  const described = given === undefined || given === null ? String(given) : `of type ${typeof given}`;
  return runtimeError(
    `Cannot tap "${hook}", since the tap is ${described}, not a function.`,
    'Pass the function itself as the second argument, without calling it.',
  );
}

export function severalImplementations(module: string, hook: string, ids: string[]): Error {
  return runtimeError(
    `Cannot invoke "${hook}" in the module "${module}", since it has several implementations: ${ids.join(', ')}.`,
    'Call them with invokeAllWith, or keep only one.',
  );
}

export function groupNotLoaded(hook: string, group: string): Error {
  return runtimeError(`The hook ${hook} is in a group that is not loaded.`, `First await load('${group}').`);
}

export function lazyNeedsNode(): Error {
  return runtimeError(
    'Lazy hooks load their files with "require", which only Node and Bun have.',
    'Bundle with a hookc plugin, or take "lazy" out of the config.',
  );
}

/** What a hook with `onError: 'continue'` throws once all its implementations have run. */
export function failures(hook: string, errors: unknown[]): AggregateError {
  const count = errors.length === 1 ? 'An implementation' : `${errors.length} implementations`;
  return new AggregateError(
    errors,
    `hookc: ${count} of "${hook}" failed. See this error's "errors" for what was thrown.`,
  );
}
