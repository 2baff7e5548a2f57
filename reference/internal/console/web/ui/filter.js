// A box that filters a listing by name. Its text is in the URL, so that it survives a refresh
// and a visit to a file.

import {fill, h} from './dom.js';
import {sentence} from './format.js';
import {failure} from './page.js';
import {current, link} from './routes.js';

/** Normalises text for a comparison that ignores case and accents. */
const fold = text => text.normalize('NFD').replace(/\p{M}/gu, '').toUpperCase();

/** Yields the items whose names contain text, since the API filters only by prefix. It stops if the user types or leaves. */
async function* matching(items, nameOf, text) {
  const {hash} = location;
  for await (const item of items) {
    if (fold(nameOf(item)).includes(fold(text))) yield item;
    else if (location.hash !== hash) return;
  }
}

/** Resolves to {box, listing}. `list` starts the listing, and `draw(items, text)` renders the matching items. */
export async function filtered({list, nameOf, draw}) {
  const textNow = () => current().parameters.filter ?? '';
  const drawFor = text => draw(matching(list(), nameOf, text), text);
  const first = textNow();
  const listing = h('div', await drawFor(first));
  let latest;

  async function redraw() {
    const attempt = Symbol();
    latest = attempt;
    listing.ariaBusy = 'true';
    const content = await drawFor(textNow()).catch(error => failure('This could not be loaded', sentence(error), redraw));
    if (attempt === latest) fill(listing, content).ariaBusy = null;
  }

  const box = h('input', {id: 'filter', type: 'search', autocomplete: 'off', placeholder: 'Filter by name', 'aria-label': 'Filter by name', oninput() {
    const {view, parameters} = current();
    history.replaceState(null, '', link(view, {...parameters, filter: box.value}));
    redraw();
  }});
  box.value = textNow();
  if (box.value !== first) redraw(); // the user typed into the previous box while this listing loaded
  return {box, listing};
}
