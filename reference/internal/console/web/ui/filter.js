// A box that narrows a listing by name. Its text is in the URL, so that it outlasts a refresh and a visit to a file.

import {fill, h} from './dom.js';
import {sentence} from './format.js';
import {failure} from './page.js';
import {current, link} from './routes.js';

/** Neither case nor accents count. */
const fold = text => text.normalize('NFD').replace(/\p{M}/gu, '').toUpperCase();

/** The API selects only by prefix, so this reads on until it is asked for no more, or the user has typed or left. */
async function* matching(items, nameOf, text) {
  const {hash} = location;
  for await (const item of items) {
    if (fold(nameOf(item)).includes(fold(text))) yield item;
    else if (location.hash !== hash) return;
  }
}

/** `list` starts the listing, and `draw(items, text)` turns what matches into an element. Resolves to {box, listing}. */
export async function filtered({list, nameOf, draw}) {
  const textNow = () => current().parameters.filter ?? '';
  const drawFor = text => draw(matching(list(), nameOf, text), text);
  const first = textNow();
  const listing = h('div', await drawFor(first));
  let latest;

  async function redraw() {
    const turn = (latest = Symbol());
    listing.ariaBusy = 'true';
    const content = await drawFor(textNow()).catch(error => failure('This could not be loaded', sentence(error), redraw));
    if (turn === latest) fill(listing, content).ariaBusy = null;
  }

  const box = h('input', {id: 'filter', type: 'search', autocomplete: 'off', placeholder: 'Filter by name', 'aria-label': 'Filter by name', oninput() {
    const {view, parameters} = current();
    history.replaceState(null, '', link(view, {...parameters, filter: box.value}));
    redraw();
  }});
  box.value = textNow();
  if (box.value !== first) redraw(); // typed into the box that this one replaces
  return {box, listing};
}
