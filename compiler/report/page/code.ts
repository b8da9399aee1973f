import { button, html, type Child } from './elements.js';

const TOKEN =
  /(?<comment>\/\/.*)|(?<string>'(?:[^'\\]|\\.)*')|(?<keyword>\b(?:import|from|export|const|async|return|throw|new|void|undefined|unknown|string|number|boolean)\b)|(?<type>\b[A-Z]\w*)|\w+|[^]/g;

function highlight(code: string): Child {
  return [...code.matchAll(TOKEN)].map(({ 0: text, groups = {} }) => {
    const kind = Object.keys(groups).find((name) => groups[name] !== undefined);
    return kind ? html('span', { class: kind }, text) : text;
  });
}

export function codeBlock(code: string): HTMLElement {
  return html('pre', {}, html('code', {}, highlight(code)));
}

export function copyableBlock(code: string): HTMLElement {
  const block = codeBlock(code);
  const copy = async (trigger: HTMLElement): Promise<void> => {
    try {
      await navigator.clipboard.writeText(code);
      trigger.textContent = 'Copied';
    } catch {
      // A page that is served without TLS has no clipboard.
      getSelection()?.selectAllChildren(block);
      trigger.textContent = 'Selected: press Ctrl+C';
    }
  };
  return html(
    'div',
    { class: 'copyable' },
    block,
    button('Copy', { 'aria-live': 'polite' }, (made) => void copy(made)),
  );
}
