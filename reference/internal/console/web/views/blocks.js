// A hashmap drawn as blocks, coloured by how each differs from the version before.

import {compare} from '../pithos/hashmaps.js';
import {fill, h} from '../ui/dom.js';
import {count, size} from '../ui/format.js';

// An object can have half a million blocks. Above this many, each cell stands for several blocks.
const maxCells = 512;

// With up to this many cells, a cell has room for the start of its hash.
const labelledCells = 96;

// A cell of several blocks takes the first of these states that any of its blocks has.
const states = {changed: 'Changed', added: 'Added', removed: 'Removed', same: 'Unchanged'};

/** Calls onPick with the offset of a block that the user chooses. */
export function blockMap(after, before, onPick) {
  const blocks = compare((before ?? after).hashes, after.hashes);
  const span = Math.ceil(blocks.length / maxCells);
  const labelled = blocks.length <= labelledCells;
  const detail = h('p.block-detail', {'aria-live': 'polite'}, blocks.length > 0 && h('span.dim', 'Choose a block to see its range and its hash.'));
  const cells = [];

  for (let first = 0; first < blocks.length; first += span) {
    const run = blocks.slice(first, first + span);
    const state = Object.keys(states).find(name => run.includes(name));
    const title = run.length > 1 ? `Blocks ${first}–${first + run.length - 1}` : `Block ${first}`;
    const map = state === 'removed' ? before : after;
    const [start, end] = [first * map.block_size, Math.min((first + run.length) * map.block_size, map.bytes)];
    const onfocus = ({target}) => {
      for (const cell of cells) cell.tabIndex = cell === target ? 0 : -1;
      fill(detail, h('b', title), ` · bytes ${start.toLocaleString('en')}–${(end - 1).toLocaleString('en')} · ${states[state].toLowerCase()}`,
        span === 1 && [h('code', map.hashes[first]), state === 'changed' && h('code.dim', h('del', before.hashes[first]))]);
    };
    const onclick = ({currentTarget}) => {
      currentTarget.focus(); // Safari does not focus a button on a click
      onPick(Math.min(start, after.bytes));
    };
    cells.push(h(`button.block.${state}`, {type: 'button', tabindex: first ? -1 : 0, 'aria-label': `${title}, ${states[state].toLowerCase()}`, onfocus, onclick},
      labelled && map.hashes[first].slice(0, 4)));
  }

  const tally = Object.entries(states).map(([state, label]) => [state, label, blocks.filter(block => block === state).length]);
  return [
    h('p.dim', `${count(after.hashes.length, 'block')} of ${size(after.block_size)}, named by ${after.block_hash}`,
      span > 1 && `, ${span} to a square`, before ? ', compared with the version before.' : '. There is no earlier version to compare.'),
    h(labelled ? 'div.blocks.labelled' : 'div.blocks', {role: 'toolbar', 'aria-label': 'Blocks', onkeydown: event => move(cells, event)}, cells),
    before && h('ul.legend', tally.map(([state, label, n]) => n > 0 && h('li', h(`span.block.${state}`), `${label}: ${n.toLocaleString('en')}`))),
    detail,
  ];
}

/** Moves the focus within the map with the arrow keys. The whole map is one stop for Tab. */
function move(cells, event) {
  const perRow = cells.filter(cell => cell.offsetTop === cells[0].offsetTop).length;
  const at = cells.indexOf(event.target);
  const to = {ArrowLeft: at - 1, ArrowRight: at + 1, ArrowUp: at - perRow, ArrowDown: at + perRow, Home: 0, End: cells.length - 1}[event.key];
  if (to === undefined) return;
  event.preventDefault();
  cells[to]?.focus();
}
