import type { Problem } from '../../model.js';
import { data } from '../data.js';
import { html, type Child } from '../elements.js';
import { badge, longList, quiet, type View } from '../parts.js';

function problemItem({ severity, code, message, file, line, column, frame, hint }: Problem): Child {
  const place = html('span', { class: 'spot' }, `${file}:${line}:${column}`);
  return html(
    'li',
    {},
    html('div', { class: 'head' }, badge(severity, severity), html('code', {}, code), place),
    html('p', {}, message),
    frame && html('pre', {}, frame),
    quiet(hint),
  );
}

export function diagnosticsView(): View {
  const list = longList(html('ul', { class: 'problems' }), data.diagnostics, problemItem);
  const content = [
    html('h1', {}, 'Diagnostics'),
    data.diagnostics.length > 0 ? list : quiet('The build has no error and no warning.'),
  ];
  return { title: 'Diagnostics', content };
}
