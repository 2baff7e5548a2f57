// The parts that views are made of.

import {button} from './controls.js';
import {h} from './dom.js';
import {icon} from './icons.js';

/** Renders a view's heading. `trail` is the breadcrumbs, as [label, link] pairs. */
export const heading = ({title, trail = [], note, actions}) =>
  h('header.heading',
    h('div',
      trail.length > 0 && h('nav.trail', {'aria-label': 'Path'}, trail.map(([label, href]) => h('a', {href}, label))),
      h('h1', title),
      note && h('p.dim', note)),
    h('div.buttons', actions));

export const card = (title, ...children) => h('section.card.padded', {'aria-label': title}, h('h2', title), children);

export const empty = (symbol, title, ...advice) => h('div.card.empty', icon(symbol), h('h2', title), h('p', advice));

export const loading = () => h('p.loading', {role: 'status'}, 'Loading…');

export const failure = (title, text, retry) =>
  h('div.card.empty.failure', {role: 'alert'}, icon('warning'), h('h1', title), h('p', text), button('Try again', retry));
