import { addressOf } from '../address.js';
import { data, dropped, neverCalled, neverImplemented } from '../data.js';
import { html, type Child } from '../elements.js';
import { badge, count, hookRows, moduleLink, quiet, rows, section, type View } from '../parts.js';
import { smallDrawing } from './graph.js';

const BUSIEST = 5;
/** A larger graph is of no use at a glance, and has its own view. */
const SMALL_GRAPH = 25;

function figure(number: number, label: string, view?: string): Child {
  const content = [html('strong', {}, number.toLocaleString('en')), ` ${label}`];
  return view && number > 0 ? html('a', { href: addressOf(view) }, content) : html('div', {}, content);
}

export function overview(): View {
  const { project, hooks, modules, graph, diagnostics, version } = data;
  const errors = diagnostics.filter(({ severity }) => severity === 'error').length;
  const busiest = hooks
    .filter(({ implementations }) => implementations.length > 0)
    .sort((a, b) => b.implementations.length - a.implementations.length)
    .slice(0, BUSIEST);
  const figures = [
    figure(modules.filter(({ enabled }) => enabled).length, 'modules'),
    figure(hooks.length, 'hooks'),
    figure(
      hooks.reduce((sum, hook) => sum + hook.implementations.length, 0),
      'implementations',
    ),
    figure(neverCalled.length, 'uncalled', 'unused'),
    figure(neverImplemented.length, 'unimplemented', 'unused'),
    figure(dropped.length, 'left out', 'unused'),
  ];
  const moduleRows = rows(modules, ({ name, enabled, label, description = label, version }) => [
    moduleLink(name),
    !enabled && badge('disabled', 'warning'),
    html('span', { class: 'summary' }, description),
    html('span', { class: 'aside' }, version),
  ]);
  const errorLink = html('a', { href: addressOf('diagnostics') }, count(errors, 'error'));
  const content = [
    html('h1', {}, project),
    errors > 0 &&
      html('p', { class: 'notice error' }, 'The build fails with ', errorLink, ', so this report may be incomplete.'),
    html('div', { class: 'figures' }, figures),
    busiest.length > 0 && section('Busiest hooks', undefined, hookRows(busiest.map(({ name }) => name))),
    graph.boxes.length > 0 &&
      graph.boxes.length <= SMALL_GRAPH &&
      section('Dependencies', undefined, smallDrawing(graph)),
    section('Modules, in order', modules.length, moduleRows),
    quiet(`Written by hookc ${version}. Press / to search, the arrows to choose, and Enter to open.`),
  ];
  return { title: 'Overview', content };
}
