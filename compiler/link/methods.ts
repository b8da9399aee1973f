import type { ClassExpression, Decorator, Expression, Member } from '../scan/facts.js';
import { MARKERS } from '../scan/strays.js';
import { readUses } from './arguments.js';
import type { Context, HookContext } from './context.js';
import { isMarked, placeIn, type Marked, type Scope, type Value } from './evaluate.js';
import type { Method } from './model.js';

function calleeOf(expression: Expression): Expression {
  return expression.type === 'call' ? expression.callee : expression;
}

export function hasMarkerName(expression: Expression): boolean {
  const callee = calleeOf(expression);
  if (callee.type === 'member') return callee.key.type === 'literal' && MARKERS.has(String(callee.key.value));
  return callee.type === 'name' && MARKERS.has(callee.name);
}

/** Warns where an import that leads nowhere may hide a marker. A package that is not installed is the bundler's to report. */
export function reportDoubt(value: Value, isLikely: boolean, { report, modules }: Context): void {
  const lost = value.is === 'unknown' ? value.lost : undefined;
  if (!lost || (lost.file !== undefined && !isLikely && modules.moduleOf(lost.file))) return;
  if (isLikely || !/^(?:@[\w-][\w.-]*\/)?\w/.test(lost.specifier))
    report('unresolved-import', lost.place, lost.specifier, lost.reason);
}

/** A decorator that calls `Hook` among other things would do nothing, and nobody would know. */
function callsHookInside(decorator: Expression, scope: Scope, { markers }: Context): boolean {
  const callee = markers.evaluate(calleeOf(decorator), scope);
  if (callee.is !== 'function') return false;
  const { start, end } = callee.expression;
  const inner = { file: callee.scope.file };
  return inner.file.facts.strays.some((stray) => {
    const value = stray.start >= start && stray.end <= end ? markers.evaluate(stray.expression, inner) : undefined;
    return value?.is === 'hookc' && value.name === 'Hook';
  });
}

function readDecorator({ expression, start, end }: Decorator, scope: Scope, context: Context): Marked | undefined {
  const value = context.markers.evaluate(expression, scope);
  if (isMarked(value, 'Hook')) return value;
  const place = placeIn(scope, { start, end });
  if (value.is === 'hookc' || value.is === 'marked') {
    context.report('misplaced-marker', place, 'This is not a call of Hook.', "Write @Hook(hook), as in @Hook('cron').");
  } else if (callsHookInside(expression, scope, context)) {
    context.report('cannot-evaluate', place, 'the body of a custom decorator must be one Hook(…) call');
  } else if (
    value.is === 'function' &&
    value.expression.body &&
    isMarked(context.markers.evaluate({ type: 'call', callee: expression, args: [], start, end }, scope), 'Hook')
  ) {
    context.report(
      'misplaced-marker',
      place,
      'This custom decorator is not called.',
      'Add brackets, with its arguments.',
    );
  }
  reportDoubt(value, hasMarkerName(expression), context);
  return undefined;
}

function problemOf({ kind, hidden, value }: Member): [problem: string, hint: string] | undefined {
  if (hidden)
    return ['@Hook is on a private or protected member, which generated code cannot call.', 'Make the member public.'];
  if (kind === 'accessor')
    return ['@Hook is on an accessor.', 'Put it on a method, or on a field that holds a function.'];
  if (value && ['literal', 'template', 'sum', 'array', 'object', 'data'].includes(value.type)) {
    return ['@Hook is on a field that holds no function.', 'Put it on a method, or on a field that holds a function.'];
  }
  return undefined;
}

/** The members of one class that carry `@Hook` themselves. */
export function readMethods({ members }: ClassExpression, scope: Scope, context: HookContext): Method[] {
  const methods: Method[] = [];
  for (const member of members) {
    const marks = (member.decorators ?? []).flatMap((decorator) => {
      const marked = readDecorator(decorator, scope, context);
      return marked ? [{ marked, place: placeIn(scope, decorator) }] : [];
    });
    if (marks.length === 0) continue;
    const uses = marks.flatMap(({ marked, place }) => readUses(marked, place, context));
    const place = { ...placeIn(scope, member), line: member.line };
    const key = context.constants.evaluate(member.key, scope);
    const problem = problemOf(member);
    if (problem) context.report('misplaced-marker', marks[0]!.place, ...problem);
    else if (key.is !== 'plain')
      context.report('cannot-evaluate', place, 'the name of a hook method must be constant text');
    else methods.push({ member: String(key.value), static: member.static, async: member.async, place, uses });
  }
  return methods;
}
