import { DEFAULT, type ClassExpression, type Expression } from '../scan/facts.js';
import type { HookContext } from './context.js';
import { symbolOf } from './declarations.js';
import type { Value } from './evaluate.js';
import type { Exported } from './exported.js';
import { readMethods, reportDoubt } from './methods.js';
import type { Callee, Lineage, Method } from './model.js';
import type { FileScope } from './symbols.js';

type ClassValue = Extract<Value, { is: 'class' }>;

export interface Classes {
  /** A class's own hook methods with the inherited ones, and the modules that its ancestors come from. */
  lineageOf(expression: ClassExpression, scope: FileScope): Lineage;
  /** What an exported class implements. */
  calleesOf(entry: Exported, value: ClassValue): Callee[];
  /** The class's own hook methods that no exported class has brought into play. */
  unusedMethods(expression: ClassExpression, scope: FileScope): Method[];
}

const NOTHING: Lineage = { methods: [], inherits: [] };
const MAX_ANCESTORS = 500;

/** An override is still the implementation. For a hook that it marks again, its own options replace the inherited. */
function inherit(inherited: Method[], own: Method[], expression: ClassExpression, scope: FileScope): Method[] {
  if (inherited.length === 0) return own;
  const members = new Map(
    expression.members.flatMap((member) =>
      member.key.type === 'literal' && !member.static ? [[String(member.key.value), member] as const] : [],
    ),
  );
  const kept = inherited
    .filter((method) => !method.static)
    .map((method): Method => {
      const override = members.get(method.member);
      if (!override) return method;
      const marked = own.find((other) => other.member === method.member && !other.static);
      const uses = [
        ...method.uses.filter(({ hook }) => !marked?.uses.some((use) => use.hook === hook)),
        ...(marked?.uses ?? []),
      ];
      const place = { file: scope.file, start: override.start, end: override.end, line: override.line };
      return { member: method.member, async: override.async, place, uses };
    });
  return [...kept, ...own.filter((method) => method.static || !kept.some(({ member }) => member === method.member))];
}

export function createClasses(context: HookContext): Classes {
  const { markers, modules } = context;
  const lineages = new Map<unknown, Lineage>();
  const ownMethods = new Map<ClassExpression, Method[]>();
  const parents = new Map<ClassExpression, ClassExpression[]>();
  const instantiated = new Set<ClassExpression>();
  const exported = new Set<ClassExpression>();
  const trail: ClassExpression[] = [];
  let depth = 0;

  const join = (parts: Lineage[]): Lineage => ({
    methods: parts.flatMap(({ methods }) => methods),
    inherits: [...new Set(parts.flatMap(({ inherits }) => inherits))],
  });
  const from = (file: string | undefined): Lineage => {
    const name = file === undefined ? undefined : modules.moduleOf(file)?.name;
    return name === undefined ? NOTHING : { methods: [], inherits: [name] };
  };
  /** Remembers results, and ends a cycle of ancestors. */
  const once = (key: unknown, compute: () => Lineage): Lineage => {
    if (!lineages.has(key) && depth < MAX_ANCESTORS) {
      lineages.set(key, NOTHING);
      depth++;
      lineages.set(key, compute());
      depth--;
    }
    return lineages.get(key) ?? NOTHING;
  };

  /** A mixin call is taken to extend the classes that it is given. */
  const ancestor = (expression: Expression, scope: FileScope, givesMethods: boolean): Lineage => {
    const next = (inner: Expression, innerScope: FileScope): Lineage => ancestor(inner, innerScope, givesMethods);
    if (expression.type === 'call')
      return join([expression.callee, ...expression.args].map((inner) => next(inner, scope)));
    if (expression.type === 'class') {
      if (givesMethods) parents.get(trail.at(-1)!)?.push(expression);
      const lineage = lineageOf(expression, scope);
      return givesMethods ? lineage : { ...lineage, methods: [] };
    }
    const symbol = symbolOf(expression, scope, markers.symbols);
    if (symbol?.is === 'published-class') return givesMethods ? symbol.lineage : { ...symbol.lineage, methods: [] };
    if (symbol?.is === 'missing' && givesMethods)
      reportDoubt({ ...symbol, is: 'unknown', place: { file: scope.file } }, false, context);
    if (symbol?.is !== 'local') return from(symbol?.is === 'missing' ? symbol.lost?.file : undefined);

    const { binding, type } = symbol;
    if (type)
      return once(type, () =>
        join([from(symbol.scope.file), ...(type.extends ?? []).map((parent) => ancestor(parent, symbol.scope, false))]),
      );
    // An alias is followed anew for each class, which notes its parents on the way; the mark only ends a cycle.
    const isAlias = binding!.value.type !== 'class';
    const lineage = isAlias
      ? once(binding, () => next(binding!.value, symbol.scope))
      : next(binding!.value, symbol.scope);
    if (isAlias) lineages.delete(binding);
    return join([from(symbol.scope.file), lineage]);
  };

  const lineageOf = (expression: ClassExpression, scope: FileScope): Lineage =>
    once(expression, () => {
      const own = readMethods(expression, { file: scope }, context);
      ownMethods.set(expression, own);
      parents.set(expression, []);
      trail.push(expression);
      const base = expression.extends ? ancestor(expression.extends, scope, true) : NOTHING;
      trail.pop();
      const { inherits } = join([
        base,
        ...(expression.implements ?? []).map((clause) => ancestor(clause, scope, false)),
      ]);
      return { methods: inherit(base.methods, own, expression, scope), inherits };
    });

  return {
    lineageOf,
    calleesOf({ source }, { expression, scope, origin }) {
      const { methods, inherits } = lineageOf(expression, scope.file);
      exported.add(expression);
      const reached = new Set(expression.abstract ? [] : [expression]);
      for (const each of reached) {
        instantiated.add(each);
        parents.get(each)?.forEach((parent) => reached.add(parent));
      }
      const className = origin!.binding.name === DEFAULT ? (expression.name ?? 'default') : origin!.binding.name;
      return methods
        .filter((method) => method.static || !expression.abstract)
        .map((method) => ({ ...method, name: `${className}.${method.member}`, form: 'method', source, inherits }));
    },
    unusedMethods(expression, scope) {
      lineageOf(expression, scope);
      return (ownMethods.get(expression) ?? []).filter(
        (method) => !(method.static ? exported : instantiated).has(expression),
      );
    },
  };
}
