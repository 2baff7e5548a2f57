// Routing. The URL's fragment holds the current view: #view?key=value.

export function link(view, parameters = {}) {
  const query = String(new URLSearchParams(Object.entries(parameters).filter(([, value]) => value)));
  return `#${view}${query && '?'}${query}`;
}

export const folderLink = ({account, container}, prefix) => link('folder', {account, container, prefix});

export const objectLink = ({account, container, name}, version) => link('object', {account, container, name, version});

export function current() {
  const [, view, query] = location.hash.match(/^#?([^?]*)(.*)/);
  return {view: view || 'folder', parameters: Object.fromEntries(new URLSearchParams(query))};
}

/** Reloads the current view from the server. */
export const refresh = () => dispatchEvent(new Event('refresh'));

/** Goes to a link, or refreshes if it is the current view. */
export function go(href) {
  if (location.hash === href) refresh();
  else location.hash = href;
}
