import type { Graph } from '../../model.js';
import { addressOf } from '../address.js';
import { data, modules } from '../data.js';
import { button, html, svg } from '../elements.js';
import { commaList, moduleLink, quiet, type View } from '../parts.js';

const ZOOM_STEP = 1.25;
/** Below this the names cannot be read, so a large graph opens with scroll bars. */
const LEGIBLE = 0.8;
/** In pixels: about half of what a screen shows. */
const NEARBY = 400;

function boxLink({ name, label, x, y, width, height }: Graph['boxes'][number]): SVGElement {
  const { enabled, description } = modules.get(name)!;
  return svg(
    'a',
    { href: addressOf('module', name), class: enabled ? 'box' : 'box off', 'aria-label': name },
    svg('title', {}, description ?? name),
    svg('rect', { x: x - width / 2, y: y - height / 2, width, height, rx: 6 }),
    svg('text', { x, y }, label),
  );
}

/** All that `start` reaches along the arrows, in one direction. */
function reach({ arrows }: Graph, start: string, from: 'from' | 'to', to: 'from' | 'to'): Set<Graph['arrows'][number]> {
  const names = new Set([start]);
  const found = new Set<Graph['arrows'][number]>();
  for (const name of names) {
    for (const arrow of arrows.filter((each) => each[from] === name)) {
      found.add(arrow);
      names.add(arrow[to]);
    }
  }
  return found;
}

/** Pointing at a module, or tabbing to it, lights up what it needs and what needs it. `chosen` is lit otherwise. */
function drawing(graph: Graph, chosen = ''): SVGSVGElement {
  const { width, height } = graph;
  const boxes = new Map(graph.boxes.map((box) => [box.name, boxLink(box)]));
  const arrows = new Map(graph.arrows.map((arrow) => [arrow, svg('path', { class: 'arrow', d: arrow.path })]));
  const tip = {
    id: 'tip',
    viewBox: '0 0 8 8',
    refX: 8,
    refY: 4,
    markerWidth: 7,
    markerHeight: 7,
    orient: 'auto',
    markerUnits: 'userSpaceOnUse',
  };
  const picture = svg(
    'svg',
    { width, height, viewBox: `0 0 ${width} ${height}`, role: 'group', 'aria-label': 'Module dependencies' },
    svg('marker', tip, svg('path', { d: 'M0 0L8 4L0 8z' })),
    [...arrows.values()],
    [...boxes.values()],
  );

  const light = (name: string): void => {
    const lit = new Set([...reach(graph, name, 'from', 'to'), ...reach(graph, name, 'to', 'from')]);
    const names = new Set([...lit].flatMap(({ from, to }) => [from, to]));
    picture.classList.toggle('lighting', boxes.has(name));
    for (const [arrow, path] of arrows) path.classList.toggle('lit', lit.has(arrow));
    for (const [other, box] of boxes) {
      box.classList.toggle('lit', names.has(other));
      box.classList.toggle('chosen', other === name);
    }
  };
  for (const [name, box] of boxes) {
    for (const type of ['pointerenter', 'focus']) box.addEventListener(type, () => light(name));
    for (const type of ['pointerleave', 'blur']) box.addEventListener(type, () => light(chosen));
  }
  light(chosen);
  return picture;
}

export function smallDrawing(graph: Graph, chosen?: string): HTMLElement {
  return html('div', { class: 'canvas small' }, drawing(graph, chosen));
}

/** The box with the most others near it. */
function busiestBox({ boxes }: Graph): Graph['boxes'][number] {
  const crowds = boxes.map(({ x, y }) => boxes.filter((other) => Math.hypot(other.x - x, other.y - y) < NEARBY).length);
  return boxes[crowds.indexOf(Math.max(...crowds))]!;
}

export function graphView(chosen: string): View {
  const { width, height, boxes } = data.graph;
  const heading = html('h1', {}, 'Module dependencies');
  if (boxes.length === 0) {
    const text = data.modules.some(({ neighbours }) => neighbours.boxes.length > 0)
      ? "The dependencies are too deep to draw as a whole. Each module's page shows its neighbours."
      : 'No module depends on another.';
    return { title: 'Graph', content: [heading, quiet(text)] };
  }

  const picture = drawing(data.graph, chosen);
  const canvas = html('div', { class: 'canvas', tabindex: 0, role: 'region', 'aria-label': 'Graph' }, picture);
  let scale = 1;
  const zoom = (next: number): void => {
    const [x, y] = [canvas.scrollLeft + canvas.clientWidth / 2, canvas.scrollTop + canvas.clientHeight / 2];
    picture.setAttribute('width', String(width * next));
    picture.setAttribute('height', String(height * next));
    canvas.scrollTo((x * next) / scale - canvas.clientWidth / 2, (y * next) / scale - canvas.clientHeight / 2);
    scale = next;
  };
  const fitting = (): number => Math.min(1.25, (canvas.clientWidth - 2) / width, (canvas.clientHeight - 2) / height);
  // The canvas has a size only once it is on the page.
  queueMicrotask(() => {
    zoom(Math.max(fitting(), LEGIBLE));
    // The corners of a large graph are mostly empty.
    const { x, y } = boxes.find(({ name }) => name === chosen) ?? busiestBox(data.graph);
    canvas.scrollTo(x * scale - canvas.clientWidth / 2, y * scale - canvas.clientHeight / 2);
  });

  const drawn = new Set(boxes.map(({ name }) => name));
  const apart = [...modules.keys()].filter((name) => !drawn.has(name));
  const tools = [
    button('−', { 'aria-label': 'Zoom out' }, () => zoom(Math.max(fitting(), scale / ZOOM_STEP))),
    button('+', { 'aria-label': 'Zoom in' }, () => zoom(Math.min(3, scale * ZOOM_STEP))),
    button('Fit', {}, () => zoom(fitting())),
  ];
  const content = [
    html('div', { class: 'title' }, heading, html('div', { class: 'tools' }, tools)),
    quiet('An arrow leads to a dependency. One that a longer way implies is not drawn. Point at a module to trace it.'),
    canvas,
    apart.length > 0 && html('p', { class: 'apart' }, 'Linked to no other: ', commaList(apart.map(moduleLink))),
  ];
  return { title: 'Graph', content };
}
