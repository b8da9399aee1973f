// Markers that generated code cannot reach.
import type { FileScope } from '../evaluate/symbols.js';
import { isMarked, placeIn, type Value } from '../evaluate/values.js';
import type { Binding, CallExpression, Expression } from '../scan/facts.js';
import type { Classes } from './classes.js';
import type { Context } from './context.js';
import { doubtCall } from './doubt.js';

const MISPLACED = {
  decorator: [
    '@Hook stands where hookc cannot use it.',
    'Put it on a method or a field of a class that is declared at the top level of the file, and exported.',
  ],
  Hook: [
    'This call of Hook is neither a decorator nor the whole body of a custom one.',
    'Write @Hook(…) on a method, or "const Name = (…) => Hook(…)" at the top level.',
  ],
  implement: [
    'The result of this implement call is not exported.',
    'Write "export const name = implement(…)" at the top level.',
  ],
  defineHook: [
    'The result of this defineHook call is not exported.',
    'Write "export const name = defineHook(…)" at the top level.',
  ],
} as const;

type Marker = Exclude<keyof typeof MISPLACED, 'decorator'>;

/** The calls that are made when an expression is evaluated: not those in the bodies of functions. */
function callsIn(expression: Expression): CallExpression[] {
  if (expression.type === 'call') return [expression, ...expression.args.flatMap(callsIn)];
  if (expression.type === 'choice') return expression.parts.flatMap(callsIn);
  if (expression.type === 'array') return expression.items.flatMap(callsIn);
  if (expression.type === 'object') return expression.entries.flatMap(({ value }) => callsIn(value));
  return expression.type === 'spread' ? callsIn(expression.value) : [];
}

/** Returns where the reported ones start. */
function reportStrays(file: FileScope, context: Context): Set<number> {
  const reported = new Set<number>();
  for (const stray of file.facts.strays) {
    const { decorator, expression } = stray;
    const value = context.markers.evaluate(expression, { file });
    if (value.is !== 'hookc' && !(decorator && context.findHiddenMarker(expression, file))) continue;
    const [problem, hint] = MISPLACED[value.is === 'hookc' && !decorator ? (value.name as Marker) : 'decorator'];
    context.report('misplaced-marker', placeIn({ file }, stray), problem, hint);
    reported.add(stray.start);
  }
  return reported;
}

/** A wrapper or a barrel may give a marker any name, so every call that the top level makes is looked at. */
function checkCall(call: CallExpression, isWholeValue: boolean, file: FileScope, context: Context): void {
  const scope = { file };
  const value = context.markers.evaluate(call, scope);
  const hidden = value.is === 'unknown' ? context.findHiddenMarker(call.callee, file) : undefined;
  if (value.is === 'marked' && !isWholeValue) {
    const [problem, hint] = MISPLACED[value.marker as Marker];
    context.report('misplaced-marker', placeIn(scope, call), problem, hint);
  } else if (hidden !== undefined) {
    const reason = `a wrapper must have plain parameters, and one ${hidden}(…) call as its body`;
    context.report('cannot-evaluate', placeIn(scope, call), reason);
  } else doubtCall(call, value, scope, context);
}

function checkExported(
  binding: Binding,
  file: FileScope,
  used: ReadonlySet<Value>,
  classes: Classes,
  { markers, report }: Context,
): void {
  const { name, value: expression } = binding;
  if (expression.type === 'class' ? !classes.isUnused(expression, file) : expression.type !== 'call') return;
  const value = markers.valueOf({ scope: file, binding });
  const place = placeIn({ file }, binding);
  if (used.has(value)) {
    if (value.is === 'class' && expression.type === 'class') report('abstract-never-extended', place, name);
  } else if (expression.type === 'class') report('not-exported', place, `The class ${name}, which has @Hook members,`);
  else if (isMarked(value, 'implement')) report('not-exported', place, `The implementation ${name}`);
  else if (isMarked(value, 'defineHook')) report('not-exported', place, `The hook ${name}`);
}

/** `used` holds the markers that some module exports. */
export function reportUnreached(file: FileScope, used: ReadonlySet<Value>, classes: Classes, context: Context): void {
  const { bindings, calls } = file.facts;
  for (const binding of bindings) checkExported(binding, file, used, classes, context);
  const reported = reportStrays(file, context);
  const wholeValues = new Set(bindings.map(({ value }) => value));
  for (const call of [...wholeValues, ...calls].flatMap(callsIn))
    if (!reported.has(call.start)) checkCall(call, wholeValues.has(call), file, context);
}
