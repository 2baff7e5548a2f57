// The part of Markdown that the descriptions use, as elements. Anything else stays as text.

import {h} from '../ui/dom.js';

export function inline(text) {
  return text.split(/(`[^`]+`|\*\*.+?\*\*|\[[^\]]+\]\([^)\s]+\))/s).map((part, i) => {
    if (i % 2 === 0) return part;
    if (part.startsWith('`')) return h('code', part.slice(1, -1));
    if (part.startsWith('*')) return h('strong', inline(part.slice(2, -2)));
    const [, label, href] = part.match(/^\[(.+)\]\((.+)\)$/s);
    return /^(https?:|#)/.test(href) ? h('a', {href}, inline(label)) : inline(label);
  });
}

function table(lines) {
  const cells = line => line.trim().replace(/^\||\|$/g, '').split(/(?<!\\)\|/).map(cell => inline(cell.trim().replaceAll('\\|', '|')));
  const [head, , ...rows] = lines.map(cells);
  return h('div.scrolls', h('table', h('thead', h('tr', head.map(cell => h('th', cell)))), h('tbody', rows.map(row => h('tr', row.map(cell => h('td', cell)))))));
}

function block(text) {
  if (text.startsWith('|')) return table(text.split('\n'));
  if (/^#+ /.test(text)) return h('h3', inline(text.replace(/^#+ /, '')));
  const [lead, ...items] = text.split(/^(?:[-*]|\d+\.) /m);
  return [lead && h('p', inline(lead)), items.length > 0 && h(/^\d+\. /m.test(text) ? 'ol' : 'ul', items.map(item => h('li', inline(item))))];
}

export const markdown = (text = '') =>
  text.split(/^```.*\n?/m).map((part, i) => (i % 2 ? h('pre', part) : part.split(/\n\s*\n/).map(piece => block(piece.trim()))));
