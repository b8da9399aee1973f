// The part of a plan from which direct calls are written. The code that writes them sees no more than this, so a copy
// of it will do in another thread.
import type { Callee, Declaration, Implementation } from '../link/model.js';
import type { PlannedHook } from '../plan/model.js';
import type { FunctionType } from '../scan/facts.js';

export interface Called extends Pick<Implementation, 'hook' | 'id' | 'module' | 'withName' | 'timeout'> {
  home: { name: string };
  callee: Pick<Callee, 'name' | 'source' | 'member' | 'static' | 'async' | 'needsArguments'>;
}

export interface BareDeclaration extends Pick<Declaration, 'name' | 'identifier' | 'options' | 'doc' | 'parameters'> {
  signature?: Pick<FunctionType, 'typeParameters'>;
}

export interface BareHook extends Pick<PlannedHook, 'name' | 'options'> {
  declaration?: BareDeclaration;
  family?: { declaration: Pick<Declaration, 'parameters'> };
  implementations: Called[];
}

/** A copy must name every field, so that none that is optional can be forgotten. */
type Whole<Fields> = Record<keyof Fields, unknown>;

function copyCalled({ hook, id, module, withName, timeout, home, callee }: Called): Called {
  const { name, source, member, async, needsArguments } = callee;
  return {
    hook,
    id,
    module,
    withName,
    timeout,
    home: { name: home.name },
    callee: { name, source, member, static: callee.static, async, needsArguments } satisfies Whole<Called['callee']>,
  } satisfies Whole<Called>;
}

function copyDeclaration({ name, identifier, options, doc, parameters, signature }: BareDeclaration): BareDeclaration {
  const generic = signature?.typeParameters && { typeParameters: signature.typeParameters };
  return { name, identifier, options, doc, parameters, signature: generic } satisfies Whole<BareDeclaration>;
}

/** As plain data, with nothing else of the plan hanging on it. */
export function copyHook({ name, options, declaration, family, implementations }: BareHook): BareHook {
  return {
    name,
    options,
    declaration: declaration && copyDeclaration(declaration),
    family: family && { declaration: { parameters: family.declaration.parameters } },
    implementations: implementations.map(copyCalled),
  } satisfies Whole<BareHook>;
}
