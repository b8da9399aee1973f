// Lays out the modules' dependencies at build time, so that the page only has to draw.
import { Graph as Layout, layout } from '@dagrejs/dagre';
import type { Graph, ModulePage } from './model.js';

/** In pixels, for the page's monospaced font. */
const LETTER_WIDTH = 7.3;
const PADDING = 22;
const HEIGHT = 28;
const MAX_LABEL_LENGTH = 40;
/** On each side of a module. One with more is better served by the lists. */
const MAX_NEIGHBOURS = 12;
/** Above this many arrows the layout gives up tidiness for time. */
const MANY_ARROWS = 1200;
/** An arrow costs the layout a node for each column that it crosses. Those beyond this budget are drawn straight on. */
const MAX_CROSSED_COLUMNS = 4000;

type Point = { x: number; y: number };
type Link = [from: string, to: string];

/** Leaves out each dependency that a longer way implies: it would add a line and say nothing. A cycle stays whole. */
function essentialLinks(modules: ModulePage[]): Link[] {
  const direct = new Map(modules.map(({ name, dependencies }) => [name, dependencies]));
  const below = new Map<string, Set<string>>();
  for (const { name, dependencies } of modules) {
    const reached = new Set(dependencies);
    for (const other of reached) for (const next of direct.get(other) ?? []) reached.add(next);
    below.set(name, reached);
  }
  return modules.flatMap(({ name, dependencies }) => {
    const known = dependencies.filter((other) => other !== name && direct.has(other));
    const detours = known.filter((other) => !below.get(other)!.has(name));
    const isImplied = (target: string): boolean =>
      detours.some((other) => other !== target && below.get(other)!.has(target) && !below.get(target)!.has(other));
    return known.filter((target) => !isImplied(target)).map((target): Link => [name, target]);
  });
}

/** The links to route around the boxes: the short ones first, as far as the budget goes. */
function chooseRouted(links: Link[]): Set<Link> {
  // Enabled modules mostly come after their dependencies, so one pass gives a fair guess at the columns.
  const columns = new Map<string, number>();
  const columnOf = (name: string): number => columns.get(name) ?? 0;
  for (const [from, to] of links) columns.set(from, Math.max(columnOf(from), columnOf(to) + 1));
  const lengthOf = ([from, to]: Link): number => Math.abs(columnOf(from) - columnOf(to));
  let budget = MAX_CROSSED_COLUMNS;
  return new Set(links.toSorted((a, b) => lengthOf(a) - lengthOf(b)).filter((link) => (budget -= lengthOf(link)) >= 0));
}

/** A curve that is level at each of its points, as the columns run left to right. */
function toPath(points: Point[]): string {
  return points
    .map(({ x, y }, at) => {
      const from = points[at - 1];
      const middle = ((from?.x ?? 0) + x) / 2;
      const numbers = from ? [middle, from.y, middle, y, x, y] : [x, y];
      return `${from ? 'C' : 'M'}${numbers.map(Math.round).join(' ')}`;
    })
    .join('');
}

/** A module stands to the left of those that it depends on. */
function draw(links: Link[]): Graph {
  if (links.length === 0) return { width: 0, height: 0, boxes: [], arrows: [] };
  // Numbers for keys, as the library keeps its nodes in plain objects and a module may be called `constructor`.
  const keys = new Map([...new Set(links.flat())].map((name, at) => [name, String(at)]));
  const labelOf = (name: string): string =>
    name.length > MAX_LABEL_LENGTH ? `${name.slice(0, MAX_LABEL_LENGTH - 1)}…` : name;

  const graph = new Layout();
  graph.setGraph({
    rankdir: 'LR',
    ranker: 'tight-tree',
    nodesep: 12,
    edgesep: 6,
    ranksep: Math.min(64 + keys.size / 4, 180),
    marginx: 16,
    marginy: 16,
  });
  for (const [name, key] of keys)
    graph.setNode(key, { width: Math.ceil(labelOf(name).length * LETTER_WIDTH + PADDING), height: HEIGHT });
  const routed = chooseRouted(links);
  for (const [from, to] of routed) graph.setEdge(keys.get(from)!, keys.get(to)!, {});
  layout(graph, { disableOptimalOrderHeuristic: routed.size > MANY_ARROWS });

  const boxOf = (name: string): Graph['boxes'][number] => {
    const { x, y, width, height } = graph.node(keys.get(name)!) as Point & { width: number; height: number };
    return { name, label: labelOf(name), x: Math.round(x), y: Math.round(y), width, height };
  };
  const arrows = links.map((link) => {
    const [from, to] = link;
    const [start, end] = [boxOf(from), boxOf(to)];
    const points = routed.has(link) ? (graph.edge(keys.get(from)!, keys.get(to)!).points as Point[]) : [];
    // The library puts a point in each gap between columns too, and those only make the curve wobble.
    const bends = points.slice(1, -1).filter((_, at) => at % 2 === 1);
    const side = start.x <= end.x ? 1 : -1;
    const tail = { x: start.x + (side * start.width) / 2, y: start.y };
    const head = { x: end.x - (side * end.width) / 2, y: end.y };
    return { from, to, path: toPath([tail, ...bends, head]) };
  });
  const { width = 0, height = 0 } = graph.graph() as { width?: number; height?: number };
  const boxes = [...keys.keys()].map(boxOf).sort((a, b) => a.x - b.x || a.y - b.y);
  return { width: Math.ceil(width), height: Math.ceil(height), boxes, arrows };
}

/** A module with no link at all is left out. */
export function drawGraph(modules: ModulePage[]): Graph {
  try {
    return draw(essentialLinks(modules));
  } catch (error) {
    // The library recurses along a chain of dependencies, and a very long one is too much for the stack.
    if (error instanceof RangeError) return draw([]);
    throw error;
  }
}

/** In a large graph a module's neighbours are screens away, so each module gets a small one too. */
export function drawNeighbours({ name, dependencies }: ModulePage, modules: ModulePage[]): Graph {
  const others = modules.filter((other) => other.name !== name);
  const needers = others.filter((other) => other.dependencies.includes(name)).map((other): Link => [other.name, name]);
  const needs = others.filter((other) => dependencies.includes(other.name)).map((other): Link => [name, other.name]);
  return draw(Math.max(needers.length, needs.length) > MAX_NEIGHBOURS ? [] : [...needers, ...needs]);
}
