// The search field and its results: a combo box, so the focus stays in the field while the arrows choose.
import { addressOf, currentAddress } from './address.js';
import { append, html } from './elements.js';
import { count } from './parts.js';
import { search, type Match } from './search.js';

/** More are drawn as the list is scrolled, or as the arrows reach them. */
const BATCH = 100;

export interface Finder {
  element: HTMLElement;
  focus(): void;
  /** Follows the page's address. */
  update(): void;
}

export function createFinder(): Finder {
  const field = html('input', {
    type: 'search',
    role: 'combobox',
    placeholder: 'Search hooks and modules',
    'aria-label': 'Search hooks and modules',
    'aria-controls': 'results',
    'aria-expanded': 'true',
    'aria-autocomplete': 'list',
    autocomplete: 'off',
    spellcheck: 'false',
  });
  const list = html('div', { id: 'results', role: 'listbox', 'aria-label': 'Hooks and modules', tabindex: -1 });
  const status = html('p', { role: 'status' });
  let matches: Match[] = [];
  let chosen = -1;

  const draw = ({ entry: { view, name, aside }, detail }: Match, at: number): HTMLElement => {
    const address = currentAddress();
    return html(
      'a',
      {
        id: `result-${at}`,
        role: 'option',
        tabindex: -1,
        href: addressOf(view, name, field.value),
        'aria-current': address.view === view && address.name === name && 'page',
      },
      html('span', { class: 'name' }, name),
      html('span', { class: 'aside' }, aside),
      detail !== undefined && html('span', { class: 'detail' }, detail),
    );
  };
  const drawUpTo = (end: number): void => {
    const start = list.children.length;
    append(
      list,
      matches.slice(start, end).map((match, at) => draw(match, start + at)),
    );
  };
  const choose = (at: number): void => {
    list.children[chosen]?.removeAttribute('aria-selected');
    drawUpTo(at + BATCH);
    const option = list.children[(chosen = at)];
    option?.setAttribute('aria-selected', 'true');
    option?.scrollIntoView({ block: 'nearest' });
    field.setAttribute('aria-activedescendant', option?.id ?? '');
  };
  const refresh = (): void => {
    matches = search(field.value);
    list.replaceChildren();
    list.scrollTop = 0;
    choose(field.value ? 0 : -1);
    const hooks = matches.filter(({ entry }) => entry.view === 'hook').length;
    status.textContent =
      matches.length > 0 ? `${count(hooks, 'hook')}, ${count(matches.length - hooks, 'module')}` : 'Nothing matches.';
  };
  const onInput = (): void => {
    const { view, name } = currentAddress();
    refresh();
    history.replaceState(undefined, '', addressOf(view, name, field.value));
  };

  field.addEventListener('input', onInput);
  field.addEventListener('keydown', (event) => {
    if (event.isComposing) return;
    if (event.key === 'ArrowDown') choose(Math.min(chosen + 1, matches.length - 1));
    else if (event.key === 'ArrowUp') choose(Math.max(chosen - 1, 0));
    else if (event.key === 'Enter') (list.children[chosen] as HTMLElement | undefined)?.click();
    else if (event.key === 'Escape') {
      field.value = '';
      onInput();
    } else return;
    event.preventDefault();
  });
  list.addEventListener('scroll', () => {
    if (list.scrollTop + 2 * list.clientHeight > list.scrollHeight) drawUpTo(list.children.length + BATCH);
  });
  refresh();

  return {
    element: html(
      'div',
      { class: 'finder', role: 'search' },
      html('label', {}, field, html('kbd', {}, '/')),
      status,
      list,
    ),
    focus: () => field.select(),
    update() {
      const { view, name, query } = currentAddress();
      if (query !== field.value) {
        field.value = query;
        refresh();
      }
      list.querySelector('[aria-current]')?.removeAttribute('aria-current');
      const at = matches.findIndex(({ entry }) => entry.view === view && entry.name === name);
      list.children[at]?.setAttribute('aria-current', 'page');
      if (list.children[at]) choose(at);
    },
  };
}
