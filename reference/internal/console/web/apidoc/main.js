// The API reference: loads the chosen profile's description, and lays it out.

import {fill, focusHeading, h} from '../ui/dom.js';
import {sentence} from '../ui/format.js';
import {failure, loading} from '../ui/page.js';
import {operationsOf, resolveRefs} from './description.js';
import {markdown} from './markdown.js';
import {methodBadge, operationSection} from './operation.js';
import {schemaSection} from './schema.js';

const main = document.querySelector('main');
const [contents, chooser, skip] = ['contents', 'profile', 'skip'].map(id => document.getElementById(id));

async function load(path) {
  const reply = await fetch(`../openapi/${path}`);
  if (!reply.ok) throw new Error(`the server answered ${reply.status}`);
  return reply.json();
}

function layOut(name, api) {
  const operations = operationsOf(api);
  const topics = [...new Set([...(api.tags ?? []).map(tag => tag.name), ...operations.map(operation => operation.topic)])]
    .map(topic => ({topic, about: api.tags?.find(tag => tag.name === topic)?.description, members: operations.filter(operation => operation.topic === topic)}))
    .filter(({members}) => members.length);
  const schemas = Object.entries(api.components?.schemas ?? {});
  const files = ['yaml', 'json'].map(format => [' · ', h('a', {href: `../openapi/${encodeURIComponent(name)}.${format}`}, format.toUpperCase())]);

  fill(contents, h('a', {href: '#overview'}, 'Overview'),
    topics.map(({topic, members}) => [h('h2', topic), members.map(({id, method, summary}) => h('a', {href: `#${id}`}, methodBadge(method), summary ?? id))]),
    schemas.length > 0 && [h('h2', 'reference'), h('a', {href: '#schemas'}, 'Schemas')]);
  fill(main,
    h('header', {id: 'overview'}, h('h1', api.info.title), h('p.dim', `Version ${api.info.version} · OpenAPI ${api.openapi}`, files),
      api.servers && h('p.dim', 'This server answers it under ', h('code', new URL(name === 'identity' ? '../' : `../${name}/v1/`, document.baseURI).href))),
    h('section.card.padded.prose', api.info.summary && h('p.lead', api.info.summary), markdown(api.info.description), security(api), otherMethods(api)),
    topics.map(({topic, about, members}) => [h('h2.topic', topic), h('div.dim', markdown(about)), members.map(operationSection)]),
    schemas.length > 0 && [h('h2.topic', {id: 'schemas'}, 'Schemas'), schemas.map(([title, schema]) => schemaSection(title, schema))]);
  document.title = `${api.info.title} · API reference`;
}

const security = api => Object.values(api.components?.securitySchemes ?? {}).map(scheme =>
  [h('h3', `Credentials in the ${scheme.in}: `, h('code', scheme.name)), markdown(scheme.description)]);

const otherMethods = ({'x-other-methods': statuses}) => statuses &&
  [h('h3', 'Any other method'), h('ul', Object.entries(statuses).map(([status, outcomes]) => h('li', h('code', status), ` ${outcomes.join(', ')}`)))];

let latest, shown;

async function draw() {
  const asked = new URLSearchParams(location.search).get('profile');
  if (asked === shown) return; // only the fragment has changed
  const attempt = Symbol();
  latest = attempt;
  shown = undefined;
  fill(contents);
  fill(main, loading());
  try {
    const names = await load('');
    const name = asked ?? (names.includes('pithos') ? 'pithos' : names[0]);
    fill(chooser, names.map(other => h('option', {selected: other === name}, other)));
    if (!names.includes(name)) throw new Error(`there is no profile named ${name}`);
    const api = resolveRefs(await load(`${encodeURIComponent(name)}.json`));
    if (attempt !== latest) return;
    layOut(name, api);
    shown = asked;
    document.getElementById(location.hash.slice(1))?.scrollIntoView();
  } catch (error) {
    if (attempt === latest) fill(main, failure('The description could not be loaded', sentence(error), draw));
  }
}

chooser.addEventListener('change', () => {
  history.pushState(null, '', `?${new URLSearchParams({profile: chooser.value})}${location.hash}`);
  draw();
});
skip.addEventListener('click', () => focusHeading());
addEventListener('popstate', draw);
draw();
