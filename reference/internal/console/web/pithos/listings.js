// Listings, as async iterators that fetch a page when one is needed.

import {request, session} from './http.js';

async function* pages(place, {limit = 200, ...query} = {}) {
  for (let marker; ; ) {
    const page = await (await request('GET', place, {query: {...query, format: 'json', limit, marker}})).json();
    yield* page;
    if (page.length < limit) return;
    marker = page.at(-1).name ?? page.at(-1).subdir;
  }
}

/** The accounts that share something with the user. */
export const accounts = () => pages({});

export const containers = (account, query) => pages({account}, query);

export const isDirectory = type => /^application\/(directory|folder)\s*(;|$)/i.test(type);

/** Yields entries: places with their fields from the listing. A folder's entry has the `prefix` of its contents. */
export async function* objects({account, container}, query) {
  for await (const item of pages({account, container}, query)) {
    if (item.subdir) {
      yield {account, container, name: item.subdir.slice(0, -1), prefix: item.subdir, virtual: true};
      continue;
    }
    // Under a delimiter, an object named "a/" stands in for the folder of that name.
    const isFolder = isDirectory(item.content_type) || (query.delimiter && item.name.endsWith('/') && item.name !== query.prefix);
    yield {
      account, container, name: item.name,
      prefix: isFolder ? item.name.replace(/\/?$/, '/') : undefined,
      bytes: item.bytes, modified: new Date(item.last_modified),
      timestamp: item.x_object_version_timestamp, sharing: item.x_object_sharing, publicURL: item.x_object_public,
    };
  }
}

/** Yields the entries directly in a folder, except for trashed entries. */
export async function* children(place, prefix) {
  // The API lists a folder twice if it has both a directory object and contents.
  const seen = new Set([prefix]);
  for await (const entry of objects(place, {prefix, delimiter: '/', meta: '!trash'})) {
    if (seen.has(entry.prefix)) continue;
    if (entry.prefix) seen.add(entry.prefix);
    yield entry;
  }
}

/** The objects that a query selects in all the user's containers. */
export async function* everywhere(query) {
  const {account} = session;
  for await (const {name, count} of containers(account)) {
    if (count > 0) yield* objects({account, container: name}, query);
  }
}

/** The first object whose name starts with a prefix, in the trash or not. */
export const firstUnder = async (place, prefix) => (await objects(place, {prefix, limit: 1}).next()).value;

/** The entry of that name, if there is one. Unlike a HEAD, it follows no symlink. */
export async function lookUp(place, name) {
  const entry = await firstUnder(place, name);
  return entry?.name === name ? entry : undefined;
}
