// A table that shows a long listing a part at a time.

import {button} from './controls.js';
import {h} from './dom.js';
import {count} from './format.js';
import {icon} from './icons.js';
import {refresh} from './routes.js';

const step = 100;

// How many rows are shown, so that a refresh does not lose the user's place.
let opened = {hash: null, rows: step};

/** Renders a table. `row` turns an item into its cells: the name, a cell for each of `columns`, and the actions. */
export async function table(items, {columns, row, ifEmpty}) {
  const iterator = items[Symbol.asyncIterator]?.() ?? items[Symbol.iterator]();
  let next = await iterator.next(); // one ahead, to know whether there is more
  if (next.done) return ifEmpty;

  if (opened.hash !== location.hash) opened = {hash: location.hash, rows: step};
  const classes = ['name', ...columns.map(title => `column-${title.toLowerCase()}`), 'actions'];
  const body = h('tbody');
  const total = h('span.dim', {role: 'status'});
  const more = button('Show more', async () => {
    const shown = body.rows.length;
    opened.rows = shown + step;
    await extend().catch(refresh); // an iterator that has thrown cannot go on
    body.rows[shown]?.querySelector('a')?.focus();
  });

  async function extend() {
    for (; !next.done && body.rows.length < opened.rows; next = await iterator.next()) {
      body.append(h('tr', row(next.value).map((cell, i) => h('td', {class: classes[i]}, cell))));
    }
    total.textContent = `${next.done ? '' : 'The first '}${count(body.rows.length, 'item')}`;
    more.hidden = next.done;
  }

  await extend();
  const titles = ['Name', ...columns, h('span.unseen', 'Actions')];
  return h('div.card.listing', h('table', h('thead', h('tr', titles.map((title, i) => h('th', {class: classes[i]}, title)))), body), h('footer', total, more));
}

export const nameCell = (symbol, label, href, ...extras) => h('div', icon(symbol), h('div', h(href ? 'a' : 'span', {href, title: label}, label), extras));
