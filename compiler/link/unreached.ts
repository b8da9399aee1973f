// Markers that generated code cannot reach.
import type { Classes } from './classes.js';
import type { Context } from './context.js';
import { isMarked, placeIn, type Value } from './evaluate.js';
import { classify } from './exported.js';
import { hasMarkerName, reportDoubt } from './methods.js';
import type { FileScope } from './symbols.js';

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

/** `used` holds the markers that some module exports. */
export function reportUnreached(
  file: FileScope,
  used: ReadonlySet<Value | undefined>,
  classes: Classes,
  context: Context,
): void {
  const { report, markers } = context;
  const scope = { file };
  for (const binding of file.facts.bindings) {
    const { name, value: expression } = binding;
    const place = placeIn(scope, binding);
    if (expression.type === 'class') {
      if (classes.unusedMethods(expression, file).length === 0) continue;
      if (used.has(markers.valueOf({ scope: file, binding }))) report('abstract-never-extended', place, name);
      else report('not-exported', place, `The class ${name}, which has @Hook members,`);
    } else if (expression.type === 'call') {
      const value = classify({ scope: file, binding }, markers);
      if (!value || used.has(value)) continue;
      if (isMarked(value, 'implement')) report('not-exported', place, `The implementation ${name}`);
      if (isMarked(value, 'defineHook')) report('not-exported', place, `The hook ${name}`);
      if (hasMarkerName(expression)) reportDoubt(value, true, context);
    }
  }
  for (const stray of file.facts.strays) {
    const value = markers.evaluate(stray.expression, scope);
    const marker = value.is === 'hookc' ? value.name : isMarked(value, 'Hook') && stray.decorator ? 'Hook' : undefined;
    if (marker === undefined) continue;
    const [problem, hint] = MISPLACED[stray.decorator ? 'decorator' : (marker as keyof typeof MISPLACED)];
    report('misplaced-marker', placeIn(scope, stray), problem, hint);
  }
}
