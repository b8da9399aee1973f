// Renames identifiers in one file, so that every other name there keeps its meaning.
import type * as Oxc from 'oxc-parser';
import type { Edit } from '../edits.js';
import { findInMarkup, spanOfName, type Identifier, type Tree } from '../source/tree.js';
import { declarationOf, isVariable, scopeOf, usesOf } from '../source/variables.js';
import { Refusal } from './refusal.js';

/** Whether the variable, under the name `to`, would hide another or be hidden by one. */
function clashes(uses: Identifier[], to: string, tree: Tree): boolean {
  const scope = scopeOf(uses[0]!.name, uses[0]!, tree);
  const isWithin = (node: Oxc.Node | undefined): boolean =>
    !!node && (!scope || (node.start >= scope.start && node.end <= scope.end));
  const isDeeper = (node: Oxc.Node | undefined): boolean => isWithin(node) && node !== scope;
  const hides = tree
    .named(to)
    .some((other) => isVariable(other, tree) && isWithin(other) && !isDeeper(scopeOf(to, other, tree)));
  return hides || uses.some((use) => isDeeper(scopeOf(to, use, tree))) || !!findInMarkup(to, tree);
}

/** Whether the declaration is an export as well, so that the variable cannot keep its name. */
function isExportedAsDeclared(declared: Identifier, tree: Tree): boolean {
  let at = tree.parentOf(declared);
  if (at?.type === 'VariableDeclarator') at = tree.parentOf(at);
  else while (at && /^(?:Property|ObjectPattern|VariableDeclarator)$/.test(at.type)) at = tree.parentOf(at);
  return !!at && !!tree.parentOf(at)?.type.startsWith('Export') && at.type !== 'ExportSpecifier';
}

/** The two names that one word stands for in `import { a }`, `export { a }` and `{ a }`, and what would part them. */
function halvesOf(node: Identifier, tree: Tree): [first: Oxc.Node, joint: string, second: Oxc.Node] | undefined {
  const inner = tree.parentOf(node)!;
  const parent = inner.type === 'AssignmentPattern' && inner.left === node ? tree.parentOf(inner)! : inner;
  if (parent.type === 'ImportSpecifier') return [parent.imported, ' as ', parent.local];
  if (parent.type === 'ExportSpecifier') return [parent.local, ' as ', parent.exported];
  if (parent.type !== 'Property' || !parent.shorthand) return undefined;
  return [parent.key, ': ', parent.value.type === 'AssignmentPattern' ? parent.value.left : parent.value];
}

/**
 * `meant` are the identifiers to rename, all of one spelling. A variable keeps its name behind an alias where the new
 * one is taken, or where a component's markup uses it.
 */
export function renameIdentifiers(meant: Identifier[], to: string, tree: Tree): Edit[] {
  const { file } = tree;
  const renamed = new Set<Oxc.Node>(meant);
  const declarations = new Set(meant.filter((node) => isVariable(node, tree)).map((node) => declarationOf(node, tree)));
  for (const declared of declarations) {
    if (!declared) continue;
    const uses = usesOf(declared, tree);
    if (!clashes(uses, to, tree) && !findInMarkup(declared.name, tree)) continue;
    if (isExportedAsDeclared(declared, tree))
      throw new Refusal(`exports ${declared.name} from a file where "${to}" means something else.`, {
        file,
        start: declared.start,
      });
    for (const use of uses) renamed.delete(use);
  }

  return meant.flatMap((node): Edit[] => {
    const spell = (half: Oxc.Node): string => (renamed.has(half) ? to : node.name);
    const [first, joint, second] = halvesOf(node, tree) ?? [node, '', node];
    const isOneWord = first.start === second.start && spell(first) !== spell(second);
    const text = isOneWord ? spell(first) + joint + spell(second) : spell(node);
    return text === node.name ? [] : [{ file, ...spanOfName(node), text }];
  });
}
