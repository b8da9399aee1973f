// The only way in which the page makes elements. A string always becomes a text node, never markup.

export type Child = Node | string | false | undefined | Child[];
type Attributes = Record<string, string | number | false | undefined>;

export function append(parent: ParentNode, children: Child): void {
  if (Array.isArray(children)) for (const child of children) append(parent, child);
  else if (children) parent.append(children);
}

function fill<Made extends Element>(made: Made, attributes: Attributes, children: Child): Made {
  for (const [name, value] of Object.entries(attributes))
    if (value !== undefined && value !== false) made.setAttribute(name, String(value));
  append(made, children);
  return made;
}

export function html<Tag extends keyof HTMLElementTagNameMap>(tag: Tag, attributes: Attributes, ...children: Child[]) {
  return fill(document.createElement(tag), attributes, children);
}

export function svg<Tag extends keyof SVGElementTagNameMap>(tag: Tag, attributes: Attributes, ...children: Child[]) {
  return fill(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);
}

export function button(text: string, attributes: Attributes, onClick: (made: HTMLButtonElement) => void) {
  const made = html('button', { type: 'button', ...attributes }, text);
  made.addEventListener('click', () => onClick(made));
  return made;
}
