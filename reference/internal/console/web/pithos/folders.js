// Making folders, and moving files and folders. Neither ever replaces an object.

import {request, tolerate} from './http.js';
import {firstUnder, lookUp} from './listings.js';
import {sourceHeaders} from './objects.js';

/** Resolves to null if an object has the name. */
const create = (place, {headers, query}) => request('PUT', place, {query, headers: {...headers, 'If-None-Match': '*'}}).catch(tolerate(412));

const taken = () => new Error('something has that name already, perhaps in the trash');

export const ensureFolder = place => create(place, {headers: {'Content-Type': 'application/directory'}});

export async function makeFolder(place) {
  if (!(await ensureFolder(place))) throw taken();
}

/**
 * Gives an entry another name in its container. A folder's contents go along, in one transaction.
 * It is a PUT, since a MOVE's conditions would be on the source.
 */
export async function move(entry, name) {
  const {account, container, prefix} = entry;
  if (prefix && name.startsWith(prefix)) throw new Error('a folder cannot go inside itself');
  // The request's own condition does not cover what goes along.
  if ((await lookUp(entry, name)) || (await firstUnder(entry, `${name}/`))) throw taken();

  // A move needs an object, and a file may have the name that this folder's would have.
  const from = entry.virtual ? {account, container, name: prefix} : entry;
  if (entry.virtual) await ensureFolder(from);
  // An object that is a folder only by its last slash must keep it.
  const to = {account, container, name: entry.name === prefix && !entry.virtual ? `${name}/` : name};
  if (!(await create(to, {query: {delimiter: prefix && '/'}, headers: sourceHeaders('X-Move-From', from)}))) throw taken();
}
