// Starts the console, and draws the view that the URL names.
//
// A view is an async function from the URL's parameters to elements.

import {homeContainer} from './pithos/containers.js';
import {onExpiry, session, signOut} from './pithos/http.js';
import {fill, focusHeading, h} from './ui/dom.js';
import {sentence} from './ui/format.js';
import {icon} from './ui/icons.js';
import {failure, loading} from './ui/page.js';
import {current, link, refresh} from './ui/routes.js';
import {cancelAll} from './ui/transfers.js';
import {connectView} from './views/connect.js';
import {containersView} from './views/containers.js';
import {folderView} from './views/folder.js';
import {groupsView} from './views/groups.js';
import {objectView} from './views/object.js';
import {othersView} from './views/others.js';
import {sharedView} from './views/shared.js';
import {askForKey, signInView} from './views/signin.js';
import {tagsView} from './views/tags.js';
import {trashView} from './views/trash.js';

// The six elements of a client in the Pithos guide, the containers that other clients have made,
// and those clients' settings.
const places = [
  {view: 'folder', label: 'Home', symbol: 'home', draw: folderView},
  {view: 'shared', label: 'Shared', symbol: 'share', draw: sharedView},
  {view: 'others', label: 'Others', symbol: 'inbox', draw: othersView},
  {view: 'tags', label: 'Tags', symbol: 'tag', draw: tagsView},
  {view: 'groups', label: 'Groups', symbol: 'group', draw: groupsView},
  {view: 'trash', label: 'Trash', symbol: 'trash', draw: trashView},
  {view: 'containers', label: 'Containers', symbol: 'box', draw: containersView},
  {view: 'connect', label: 'Connect', symbol: 'link', draw: connectView},
];
const views = new Map([...places.map(place => [place.view, place.draw]), ['object', objectView]]);
const failures = {403: 'This is not shared with you', 404: 'There is nothing here'};

const main = document.querySelector('main');
const [nav, user, leave, skip] = ['places', 'user', 'sign-out', 'skip'].map(id => document.getElementById(id));

function placeOf({view, parameters: {account = session.account, container = homeContainer}}) {
  if (account !== session.account) return 'others';
  if (view !== 'folder' && view !== 'object') return view;
  return container === homeContainer ? 'folder' : 'containers';
}

function drawFrame(route) {
  nav.hidden = user.hidden = leave.hidden = !session;
  user.textContent = session?.user ?? '';
  for (const [i, {view}] of places.entries()) nav.children[i].ariaCurrent = session && view === placeOf(route) ? 'page' : null;
}

async function contentOf({view, parameters}) {
  if (!session) return signInView();
  if (!views.has(view)) return failure(failures[404], 'The console has no such page.', refresh);
  try {
    return await views.get(view)({account: session.account, container: homeContainer, ...parameters});
  } catch (error) {
    return failure(failures[error.status] ?? 'This could not be loaded', sentence(error), refresh);
  }
}

// Identifies a page. A change of only the version or the filter stays on the page, and keeps
// the scroll position.
const pageOf = ({view, parameters}) => `${session?.user} ${link(view, {...parameters, version: '', filter: ''})}`;

let latest, page;

async function draw() {
  const route = current();
  latest = route;
  const moved = page !== pageOf(route);
  page = pageOf(route);
  drawFrame(route);
  if (moved) fill(main, loading());
  main.ariaBusy = 'true';
  const content = await contentOf(route);
  if (route !== latest) return; // the user has navigated elsewhere meanwhile

  const focused = document.activeElement;
  fill(main, content);
  main.ariaBusy = null;
  document.title = `${main.querySelector('h1').textContent} · Pithos`;
  if (!moved && focused.isConnected && focused !== document.body) return;
  const successor = document.getElementById(focused.id) ?? main.querySelector('[autofocus]');
  if (main.contains(successor)) successor.focus({preventScroll: !moved});
  else focusHeading({preventScroll: !moved});
}

function end() {
  signOut();
  cancelAll();
  for (const dialog of document.querySelectorAll('dialog')) dialog.close();
  fill(document.getElementById('notices'));
  history.replaceState(null, '', './');
  draw();
}

fill(nav, places.map(({view, label, symbol}) => h('a', {href: link(view)}, icon(symbol), label)));
onExpiry(async () => (await askForKey()) || end());
leave.addEventListener('click', end);
skip.addEventListener('click', () => focusHeading());
addEventListener('hashchange', draw);
addEventListener('refresh', draw);
addEventListener('uploaded', () => session && current().view === 'folder' && draw());
draw();
