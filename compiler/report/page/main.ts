// The frame of the page, and the choice of a view by the address.
import { addressOf, currentAddress, type Address } from './address.js';
import { data, hooks, modules, neverCalled, neverImplemented } from './data.js';
import { append, button, html } from './elements.js';
import { createFinder } from './finder.js';
import { badge, quiet, type View } from './parts.js';
import { themeButton } from './theme.js';
import { diagnosticsView } from './views/diagnostics.js';
import { graphView } from './views/graph.js';
import { hookView } from './views/hook.js';
import { moduleView } from './views/module.js';
import { overview } from './views/overview.js';
import { unusedView } from './views/unused.js';

function chooseView({ view, name }: Address): View {
  if (view === '') return overview();
  if (view === 'hook' && hooks.has(name)) return hookView(hooks.get(name)!);
  if (view === 'module' && modules.has(name)) return moduleView(modules.get(name)!);
  if (view === 'graph') return graphView(name);
  if (view === 'unused') return unusedView();
  if (view === 'diagnostics') return diagnosticsView();
  const searchLink = html('a', { href: addressOf('', '', name || view) }, 'Search for it.');
  const text = quiet(`This report has no ${name ? `${view} "${name}"` : `page "${view}"`}. `, searchLink);
  return { title: 'Not found', content: [html('h1', {}, 'Not found'), text] };
}

const unused = new Set([...neverCalled, ...neverImplemented]).size;
const hasErrors = data.diagnostics.some(({ severity }) => severity === 'error');
const tabs = new Map(
  Object.entries({
    '': ['Overview'],
    graph: ['Graph'],
    unused: ['Unused', unused > 0 && badge(String(unused))],
    diagnostics: [
      'Diagnostics',
      data.diagnostics.length > 0 && badge(String(data.diagnostics.length), hasErrors ? 'error' : 'warning'),
    ],
  }).map(([view, label]) => [view, html('a', { href: addressOf(view) }, label)]),
);
const finder = createFinder();
const main = html('main', { tabindex: -1 });

function show(): void {
  const address = currentAddress();
  const { title, content } = chooseView(address);
  document.title = `${title} · ${data.project} · hookc`;
  main.replaceChildren();
  main.dataset.view = address.view;
  append(main, html('article', {}, content));
  main.scrollTop = 0;
  for (const [view, tab] of tabs) tab.setAttribute('aria-current', view === address.view ? 'page' : 'false');
  finder.update();
  // The link that had the focus is gone, and a keyboard must not start over from the top of the page.
  main.focus({ preventScroll: true });
}

const brand = html('a', { class: 'brand', href: addressOf('') }, html('span', {}, 'hookc'), data.project);
append(document.body, [
  button('Skip to the content', { class: 'skip' }, () => main.focus()),
  html(
    'header',
    {},
    brand,
    data.profile !== undefined && badge(`profile ${data.profile}`),
    html('nav', {}, [...tabs.values()]),
    themeButton(),
  ),
  finder.element,
  main,
]);
addEventListener('hashchange', show);
addEventListener('keydown', (event) => {
  const isShortcut = event.ctrlKey || event.metaKey ? event.key === 'k' : event.key === '/';
  if (!isShortcut || event.target instanceof HTMLInputElement) return;
  event.preventDefault();
  finder.focus();
});
show();
