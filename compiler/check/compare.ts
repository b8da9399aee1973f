// Holds a function's type against a hook's, and says in words where they part.
import { ts } from 'ts-morph';
import { packageFile } from '../disk/installation.js';
import { isInside } from '../disk/paths.js';

function onlySignature(type: ts.Type): ts.Signature | undefined {
  const [signature, other] = type.getCallSignatures();
  return other || signature?.typeParameters ? undefined : signature;
}

/** A hook with no signature has one of hookc's own method types, which are meant to fit everything. */
function isUntyped({ declaration }: ts.Signature): boolean {
  return (
    !!declaration &&
    ts.isMethodSignature(declaration) &&
    isInside(packageFile('dist'), declaration.getSourceFile().fileName)
  );
}

function show(type: ts.Type, checker: ts.TypeChecker): string {
  return `\`${checker.typeToString(type, undefined, ts.TypeFormatFlags.InTypeAlias)}\``;
}

/** Each on its own, because TypeScript lets a narrower parameter pass where the hook's type was taken from a method. */
function compareParameters(offered: ts.Signature, asked: ts.Signature, checker: ts.TypeChecker): string | undefined {
  const count = Math.max(offered.parameters.length, asked.parameters.length);
  for (let at = 0; at < count; at++) {
    // Past the end of either list, the type is `any`.
    const [taken, passed] = [offered.getTypeParameterAtPosition(at), asked.getTypeParameterAtPosition(at)];
    if (passed.flags & ts.TypeFlags.Any || checker.isTypeAssignableTo(passed, taken)) continue;
    return `parameter ${at + 1} takes ${show(taken, checker)}, but the hook passes ${show(passed, checker)}.`;
  }
  return undefined;
}

function compareResults(offered: ts.Signature, asked: ts.Signature, checker: ts.TypeChecker): string | undefined {
  const [given, wanted] = [offered.getReturnType(), asked.getReturnType()];
  if (wanted.flags & ts.TypeFlags.Void || checker.isTypeAssignableTo(given, wanted)) return undefined;
  return `it returns ${show(given, checker)}, but the hook expects ${show(wanted, checker)}.`;
}

/** Undefined if it fits. `declared` is the hook's own type, where `asked` has the name put first. */
export function findMismatch(
  offered: ts.Type,
  asked: ts.Type,
  checker: ts.TypeChecker,
  declared = asked,
): string | undefined {
  const [own, hook] = [onlySignature(offered), onlySignature(asked)];
  const written = onlySignature(declared);
  if (written && isUntyped(written) && offered.getCallSignatures().length > 0) return undefined;
  const parameter = own && hook && compareParameters(own, hook, checker);
  if (parameter || checker.isTypeAssignableTo(offered, asked)) return parameter;
  const result = own && hook && compareResults(own, hook, checker);
  return result ?? `it is ${show(offered, checker)}, but the hook calls ${show(asked, checker)}.`;
}
