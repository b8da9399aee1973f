import type { Application, Hook, Implementation, Module, Rule } from './model.js';
import { camelCase, hookNames, moduleNames, pascalCase, snakeCase } from './names.js';
import { createRandom, type Random } from './random.js';
import { assertShape, hookSizes, shape } from './shape.js';

const classTopics = ['Content', 'Display', 'System'];

export interface Variation {
  /** A whole number that multiplies the modules, hooks and implementations. */
  scale?: number;
  seed?: number;
}

/**
 * The application as plain data: the modules in order, and each hook with its implementations in dispatch order.
 * The order is worked out here, without hookc, so that it can serve as a check on hookc.
 */
export function describeApplication({ scale = 1, seed = 1 }: Variation = {}): Application {
  const random = createRandom(seed);
  const modules = describeModules(shape.modules * scale, random);
  const sizes = random.shuffle(hookSizes(scale));
  const isMethod = random.shuffle(
    Array.from({ length: shape.implementations * scale }, (_, index) => index < shape.methods * scale),
  );

  let salt = 0;
  const hooks = hookNames(sizes.length, random).map((name, index) => {
    const owner = random.pick(modules);
    const implementations = random
      .sample(modules, sizes[index]!)
      .sort((left, right) => left.position - right.position)
      .map((module) => {
        const topic = isMethod[salt] ? random.pick(classTopics) : undefined;
        const implementation = describeImplementation(module.name, name, topic, ++salt);
        module.implementations.push(implementation);
        return implementation;
      });
    const hook = { name, owner: owner.name, implementations };
    owner.hooks.push(hook);
    return hook;
  });
  hooks.filter((hook) => hook.implementations.length >= 5).forEach((hook, index) => addRule(hook, index));

  const application = { modules, hooks };
  assertShape(application, scale);
  return application;
}

function describeModules(count: number, random: Random): Module[] {
  const modules = moduleNames(count, random)
    .map((name, index) => ({ name, weight: index % 10 === 0 ? -10 : 0, hooks: [], implementations: [] }))
    .sort((left, right) => left.weight - right.weight || (left.name < right.name ? -1 : 1));
  // Depending only on earlier modules rules out cycles, and leaves the order by weight and name as the final one.
  return modules.map((module, position) => {
    const wanted = position === 0 ? 0 : random.below(4);
    const dependencies = new Set(Array.from({ length: wanted }, () => modules[random.below(position)]!.name));
    return { ...module, position, dependencies: [...dependencies] };
  });
}

function describeImplementation(module: string, hook: string, topic: string | undefined, salt: number): Implementation {
  if (!topic) {
    const name = `${snakeCase(module)}_${hook}`;
    return { id: `${module}:${name}`, module, hook, file: `modules/${module}/index.ts`, name, salt };
  }
  const className = `${pascalCase(module)}${topic}Hooks`;
  const name = camelCase(hook);
  const file = `modules/${module}/hooks/${topic.toLowerCase()}.ts`;
  return { id: `${module}:${className}.${name}`, module, hook, file, name, className, salt };
}

/** Gives one method in the middle of the hook a rule, and moves it. With one rule a hook, the outcome is plain. */
function addRule({ implementations }: Hook, turn: number): void {
  const from = implementations.findIndex(({ className }, index) => className && index > 0);
  if (from === -1 || from === implementations.length - 1) return;
  const moved = implementations.splice(from, 1)[0]!;
  const choices: [rule: Rule, to: number][] = [
    [{ first: true }, 0],
    [{ last: true }, implementations.length],
    [{ before: implementations[from - 1]!.module }, from - 1],
    [{ after: implementations[from]!.module }, from + 1],
  ];
  const [rule, to] = choices[turn % choices.length]!;
  moved.rule = rule;
  implementations.splice(to, 0, moved);
}
