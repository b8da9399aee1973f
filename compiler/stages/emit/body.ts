// The body of a dispatcher: direct calls, in order.
import type { Implementation } from '../link/model.js';
import type { PlannedHook } from '../plan/model.js';
import { callOf } from './calls.js';
import type { GeneratedFile } from './file.js';
import { kinds } from './kinds.js';
import { toSafeName } from './names.js';
import { inComment, indent, quote } from './text.js';

const parametersByHook = new WeakMap<PlannedHook, string[]>();

/** The parameters that a hook's implementations share: all but a key, and a `wrap` hook's first. */
export function parametersOf(hook: PlannedHook): string[] {
  if (!parametersByHook.has(hook)) parametersByHook.set(hook, nameParameters(hook));
  return parametersByHook.get(hook)!;
}

function nameParameters({ declaration, family, options }: PlannedHook): string[] {
  const declared = (declaration ?? family?.declaration)?.parameters;
  const needsFirst = options.kind === 'waterfall' || options.kind === 'alter';
  if (!declared || (needsFirst && declared.length === 0)) return needsFirst ? ['data', '...args'] : ['...args'];
  const parameters: string[] = [];
  for (const name of declared) {
    let safe = toSafeName(name);
    while (parameters.includes(safe)) safe += '_';
    parameters.push(safe);
  }
  return parameters;
}

export function isVoid({ options: { kind, open } }: PlannedHook): boolean {
  return (kind === 'each' || kind === 'loop') && !open;
}

/** Under `trace`, an interceptor may answer in its place. */
function givesPromise(file: GeneratedFile, { callee }: Implementation): boolean {
  return !!callee.async && !file.target.trace;
}

function commented(code: string, { module }: Implementation): string {
  return `${code} // ${inComment(module)}`;
}

/**
 * Each inner layer is a hoisted function, so the text is flat however deep the calls go, and the optimiser can inline
 * the layers and drop their closures.
 */
function wrapBody(file: GeneratedFile, hook: PlannedHook, implementations: Implementation[]): string[] {
  const { async } = hook.options;
  const parameters = parametersOf(hook);
  const args = parameters.join(', ');
  const closure = (call: string, isPromise: boolean): string =>
    async && !isPromise
      ? `async (${file.parameterList(parameters)}) => await ${call}`
      : `(${file.parameterList(parameters)}) => ${call}`;
  let call = `${implementations.length > 0 && !async ? 'core' : file.cast('core', 'Call')}(${args})`;
  let next = async ? closure(call, false) : 'core';
  for (let at = implementations.length - 1; at >= 0; at--) {
    const implementation = implementations[at]!;
    call = callOf(file, implementation, [next, ...parameters].join(', '));
    if (at === 0) break;
    const name = file.names.claim(`${hook.name}_layer${at + 1}`);
    file.addFunction({
      name,
      parameters: ['core', ...parameters],
      body: [commented(`return ${call};`, implementation)],
    });
    next = closure(`${name}(${['core', ...parameters].join(', ')})`, givesPromise(file, implementation));
  }
  const statement = `return ${async ? 'await ' : ''}${call};`;
  return [implementations[0] ? commented(statement, implementations[0]) : statement];
}

/** Starts every call. A throw becomes a rejection, so that the rest still start and none goes unhandled. */
function startAll(file: GeneratedFile, implementations: Implementation[], args: string): string[] {
  const declaration = `let pending${file.typed(': unknown[]')} =`;
  // An async function never throws, but making an instance may.
  if (implementations.every((each) => givesPromise(file, each) && each.callee.member === undefined)) {
    return [
      `${declaration} [`,
      ...indent(implementations.map((each) => commented(`${callOf(file, each, args)},`, each))),
      '];',
    ];
  }
  const attempt = (call: string): string =>
    `try { pending.push(${call}); } catch (error) { pending.push(Promise.reject(error)); }`;
  return [`${declaration} [];`, ...implementations.map((each) => commented(attempt(callOf(file, each, args)), each))];
}

function notingFailure(step: string[], { id, module }: Implementation): string[] {
  const note = `(errors ??= []).push({ id: ${quote(id)}, module: ${quote(module)}, error });`;
  return ['try {', ...indent(step), '} catch (error) {', `  ${note}`, '}'];
}

/** A parallel call may end before all of its implementations have. */
function stoppingTimers(file: GeneratedFile, lines: string[]): string[] {
  const stop = `${file.runtime('stopTimers')}(timedResults);`;
  return ['const timedResults = pending;', 'try {', ...indent(lines), '} finally {', `  ${stop}`, '}'];
}

function seriesBody(file: GeneratedFile, hook: PlannedHook, implementations: Implementation[]): string[] {
  const { kind, async, onError, timeout } = hook.options;
  const parameters = parametersOf(hook);
  const args = parameters.join(', ');
  const isEmpty = implementations.length === 0;
  const continues = onError !== undefined && !isEmpty;
  const code = kinds[kind as keyof typeof kinds]({ file, first: parameters[0]!, continues });
  const take = isEmpty ? undefined : code.take;
  const parallel = hook.options.parallel && implementations.length > 1;
  // Results are awaited in turn where their order decides the outcome, and together where the first error does.
  const awaitsTogether = parallel && !continues && kind !== 'first';

  const opening = [...(code.start ? [code.start] : []), ...(parallel ? startAll(file, implementations, args) : [])];
  const lines: string[] = [];
  if (parallel) {
    lines.push(
      awaitsTogether ? 'pending = await Promise.all(pending);' : `pending = pending.map(${file.runtime('handled')});`,
    );
  }
  let usesValue = false;
  const steps = implementations.flatMap((implementation, at) => {
    if (awaitsTogether && !take) return [];
    const call = parallel ? `pending[${at}]` : callOf(file, implementation, args);
    const mayAwait = async && !awaitsTogether;
    const isPromise = mayAwait && givesPromise(file, implementation);
    const needsValue = take !== undefined || (!!mayAwait && !isPromise);
    usesValue ||= needsValue;
    const step = [commented(`${needsValue ? 'value = ' : ''}${isPromise ? 'await ' : ''}${call};`, implementation)];
    if (mayAwait && !isPromise)
      step.push(
        `if (typeof ${file.cast('value', 'Thenable')}?.then === 'function') ${take ? 'value = ' : ''}await value;`,
      );
    if (take) step.push(take);
    return continues ? notingFailure(step, implementation) : step;
  });

  if (usesValue) lines.push(`let value${file.typed(': unknown')};`);
  if (continues) lines.push(`let errors${file.typed(`: ${file.runtimeType('Failure')}[] | undefined`)};`);
  const around = isEmpty ? undefined : code.around;
  const failureArgs = [quote(hook.name), 'errors', ...(code.result ? [code.result] : [])].join(', ');
  const rest = [
    ...lines,
    ...(around ? [...around[0], ...indent(steps), ...around[1]] : steps),
    ...(continues ? [`if (errors) throw ${file.runtime('failures')}(${failureArgs});`] : []),
    code.result ? `return ${code.result};` : file.typed(isVoid(hook) ? '' : 'return undefined;'),
  ].filter(Boolean);
  return [...opening, ...(parallel && timeout ? stoppingTimers(file, rest) : rest)];
}

export function bodyOf(file: GeneratedFile, hook: PlannedHook, implementations: Implementation[]): string[] {
  return (hook.options.kind === 'wrap' ? wrapBody : seriesBody)(file, hook, implementations);
}
