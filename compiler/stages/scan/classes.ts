import type * as Oxc from 'oxc-parser';
import { readExpression, readKey, unwrap, type Context } from './expressions.js';
import type { ClassExpression, Member } from './facts.js';

function readMember(node: Oxc.ClassElement, context: Context): Member | undefined {
  if (node.type === 'StaticBlock' || node.type === 'TSIndexSignature') return undefined;
  const isMethod = 'kind' in node;
  // A constructor is no member, and an overload's signature has no body.
  if (isMethod && (node.kind === 'constructor' || !node.value.body)) return undefined;
  const isAccessor = isMethod ? node.kind !== 'method' : node.type.endsWith('AccessorProperty');
  const { start, end } = node.key;
  const member: Member = {
    start,
    end,
    line: context.lineAt(start),
    key: readKey(node.key, node.computed),
    kind: isAccessor ? 'accessor' : isMethod ? 'method' : 'field',
  };
  const value = node.value && unwrap(node.value);
  if (value && 'async' in value && value.async && !value.generator) member.async = true;
  if (node.static) member.static = true;
  if (node.key.type === 'PrivateIdentifier' || (node.accessibility ?? 'public') !== 'public') member.hidden = true;
  if (node.decorators.length > 0) {
    if (!isMethod && value) member.value = readExpression(value);
    member.decorators = node.decorators.map((decorator) => {
      context.inPlace.add(decorator).add(unwrap(decorator.expression));
      return { start: decorator.start, end: decorator.end, expression: readExpression(decorator.expression) };
    });
  }
  return member;
}

export function readClass(node: Oxc.Class, context: Context): ClassExpression {
  const members = node.body.body.map((member) => readMember(member, context)).filter((member) => !!member);
  const expression: ClassExpression = { type: 'class', start: node.start, end: node.end, name: node.id?.name, members };
  if (node.abstract) expression.abstract = true;
  if (node.superClass) expression.extends = readExpression(node.superClass);
  if (node.implements?.length)
    expression.implements = node.implements.map((clause) => readExpression(clause.expression));
  return expression;
}
