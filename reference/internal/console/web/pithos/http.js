// Requests to the API: their URLs, the token, and errors.
//
// A "place" is {account, container, name}. A container's place has no name, and an account's no
// container.

// The URL is relative, so that it works behind a proxy's prefix.
const root = new URL('../pithos-0.16/v1/', document.baseURI).href;

export class APIError extends Error {
  /** The status is 0 if there was no reply. */
  constructor(status, message) {
    super(message || `the server answered ${status}`);
    this.status = status;
  }
}

const unreachable = () => new APIError(0, 'the server cannot be reached');

/** Returns a `.catch` handler that turns the errors with these statuses into null. */
export const tolerate = (...statuses) => error => {
  if (statuses.includes(error.status)) return null;
  throw error;
};

/** Percent-encodes text, so that it fits in a path, a header's value or a header's name. */
export const encode = text => encodeURIComponent(text).replace(/[()]/g, c => (c === '(' ? '%28' : '%29'));

export function decode(text) {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

const isDots = segment => segment === '.' || segment === '..';

function urlOf({account, container, name}, query = {}) {
  const parts = [account, container, name].filter(part => part !== undefined);
  // A browser resolves dot segments however they are encoded, so the request would go to the parent.
  if (parts.some(part => part === '' || isDots(part))) {
    throw new Error('a browser cannot address a name that is empty, “.” or “..”');
  }
  // Dot segments inside a name survive if the name's slashes are encoded too.
  const path = parts.map(part => {
    const segments = part.split('/');
    return part === name && segments.every(s => s && !isDots(s)) ? segments.map(encode).join('/') : encode(part);
  });
  const search = Object.entries(query).filter(([, value]) => value !== undefined).map(([key, value]) => `${key}=${encode(value)}`);
  return root + path.join('/') + (search.length ? `?${search.join('&')}` : '');
}

// The session lasts as long as the tab. A stored page is sandboxed, and so cannot read the session.
const storageKey = `pithos ${root}`;

/** {user, account, token}, or null. */
export let session = JSON.parse(sessionStorage.getItem(storageKey));

const utf8 = text => String.fromCharCode(...new TextEncoder().encode(text));
const getWithKey = async (url, user, key) => check(await send('GET', url, {headers: {'X-Auth-User': utf8(user), 'X-Auth-Key': utf8(key)}}));

/** Resolves to the text of each named file of settings for another client. */
export const configFiles = (names, key) =>
  Promise.all(names.map(async name => (await getWithKey(new URL(`../config/${name}`, root).href, session.user, key)).text()));

export async function signIn(user, key) {
  const reply = await getWithKey(root, user, key);
  const account = decode(reply.headers.get('X-Storage-Url').split('/').pop());
  session = {user, account, token: reply.headers.get('X-Auth-Token')};
  sessionStorage.setItem(storageKey, JSON.stringify(session));
}

export function signOut() {
  sessionStorage.removeItem(storageKey);
  session = null;
}

let renew, renewal;

/** Sets the async function that signs in again. Requests that got a 401 wait for it, and are sent again. */
export function onExpiry(signInAgain) {
  renew = signInAgain;
}

/** Resolves to a Response, or throws an APIError. The options are query, headers, body, signal and onProgress. */
export async function request(method, place, options = {}) {
  const url = urlOf(place, options.query);
  while (session) {
    const {token} = session;
    // The API takes a token in the query too, but a stored page could read it there.
    const headers = {...options.headers, 'X-Auth-Token': token};
    const reply = await (options.onProgress ? sendWithProgress : send)(method, url, {...options, headers});
    if (reply.status !== 401) return check(reply);
    if (session?.token === token) {
      // Concurrent requests share one renewal.
      renewal ??= renew().finally(() => { renewal = null; });
      await renewal;
    }
  }
  throw new DOMException('signed out', 'AbortError');
}

async function check(reply) {
  // A POST to a symlink succeeds with a redirect to the target. Following it would change the
  // target too.
  if (reply.ok || reply.type === 'opaqueredirect') return reply;
  throw new APIError(reply.status, (await reply.text()).trim().slice(0, 300));
}

function send(method, url, {headers, body, signal}) {
  return fetch(url, {method, headers, body, signal, cache: 'no-store', redirect: 'manual'}).catch(error => {
    throw signal?.aborted ? error : unreachable();
  });
}

// Uses XMLHttpRequest, since fetch does not report the progress of an upload.
function sendWithProgress(method, url, {headers, body, signal, onProgress}) {
  return new Promise((resolve, reject) => {
    signal.throwIfAborted();
    const xhr = new XMLHttpRequest();
    xhr.open(method, url);
    for (const [name, value] of Object.entries(headers)) xhr.setRequestHeader(name, value);
    xhr.upload.onprogress = event => onProgress(event.loaded, event.total);
    xhr.onload = () => resolve(new Response(xhr.responseText || null, {status: xhr.status}));
    xhr.onerror = () => reject(unreachable());
    xhr.onabort = () => reject(signal.reason);
    signal.addEventListener('abort', () => xhr.abort());
    xhr.send(body);
  });
}
