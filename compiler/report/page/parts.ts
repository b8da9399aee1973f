// The small pieces that several views share.
import type { CallSite, Spot } from '../model.js';
import { summaryOf } from '../summary.js';
import { addressOf } from './address.js';
import { hooks, modules } from './data.js';
import { append, button, html, type Child } from './elements.js';

/** A view's title, for the browser's tab, and its content. */
export interface View {
  title: string;
  content: Child;
}

const FIRST_ITEMS = 100;

export function count(number: number, noun: string): string {
  return `${number.toLocaleString('en')} ${noun}${number === 1 ? '' : 's'}`;
}

export function hookLink(name: string): HTMLElement {
  return html('a', { class: 'name', href: addressOf('hook', name) }, name);
}

/** A module that does not exist gets no link. */
export function moduleLink(name: string): HTMLElement {
  const module = modules.get(name);
  const attributes = { class: module?.enabled ? 'name' : 'name off', href: module && addressOf('module', name) };
  return html('a', attributes, name);
}

export function commaList(items: Child[]): Child {
  return items.map((item, at) => [at > 0 && ', ', item]);
}

export function spot({ file, line }: Partial<Spot>): Child {
  return file !== undefined && html('span', { class: 'spot' }, `${file}:${line}`);
}

export function badge(text: string, tone = ''): HTMLElement {
  return html('span', { class: `badge ${tone}` }, text);
}

export function quiet(...text: Child[]): HTMLElement {
  return html('p', { class: 'quiet' }, text);
}

export function section(title: string, total: number | undefined, ...content: Child[]): HTMLElement {
  const heading = html('h2', {}, title, total !== undefined && html('span', { class: 'total' }, ` ${total}`));
  return html('section', { 'aria-label': title }, heading, content);
}

/** Text in which backticks mark code. */
export function prose(text: string): Child {
  return text.split(/`([^`]+)`/).map((part, at) => (at % 2 === 1 ? html('code', {}, part) : part));
}

/** Fills a list with its first items only, so that no view of a large project is slow, and offers the rest. */
export function longList<Item>(list: HTMLElement, items: Item[], draw: (item: Item, at: number) => Child): Child {
  const add = (from: number, to?: number): void =>
    append(
      list,
      items.slice(from, to).map((item, at) => draw(item, from + at)),
    );
  add(0, FIRST_ITEMS);
  const showRest = (more: HTMLElement): void => {
    add(FIRST_ITEMS);
    list.children[FIRST_ITEMS]?.querySelector('a')?.focus();
    more.remove();
  };
  return [
    items.length > 0 && list,
    items.length > FIRST_ITEMS && button(`Show all ${items.length}`, { class: 'more' }, showRest),
  ];
}

export function rows<Item>(items: Item[], draw: (item: Item) => Child): Child {
  return longList(html('ul', { class: 'rows' }), items, (item) => html('li', {}, draw(item)));
}

export function hookRows(names: string[]): Child {
  return rows(names, (name) => {
    const { doc, implementations, owner } = hooks.get(name)!;
    return [
      hookLink(name),
      html('span', { class: 'summary' }, owner === undefined ? 'Undeclared' : prose(summaryOf(doc))),
      html('span', { class: 'aside' }, count(implementations.length, 'implementation')),
    ];
  });
}

export function callRows(calls: CallSite[]): Child {
  return rows(calls, (call) => [html('code', { class: 'call' }, call.code), spot(call)]);
}
