// Making folders, and moving files and folders. Neither ever replaces an object.

import {request, tolerate} from './http.js';
import {firstUnder, lookUp} from './listings.js';
import {sourceHeaders} from './objects.js';

/** Creates an object, or resolves to null if the name is taken. */
const create = (place, {headers, query}) => request('PUT', place, {query, headers: {...headers, 'If-None-Match': '*'}}).catch(tolerate(412));

const taken = () => new Error('something has that name already, perhaps in the trash');

export const ensureFolder = place => create(place, {headers: {'Content-Type': 'application/directory'}});

export async function makeFolder(place) {
  if (!(await ensureFolder(place))) throw taken();
}

/**
 * Renames an entry within its container. A folder's contents move in the same transaction.
 * The request is a PUT, since a MOVE's preconditions would apply to the source.
 */
export async function move(entry, name) {
  const {account, container, prefix} = entry;
  if (prefix && name.startsWith(prefix)) throw new Error('a folder cannot go inside itself');
  // If-None-Match covers only the folder's own object, so check for contents at the destination first.
  if ((await lookUp(entry, name)) || (await firstUnder(entry, `${name}/`))) throw taken();

  // A move needs a source object. A virtual folder gets one named "a/", since "a" may be a file.
  const from = entry.virtual ? {account, container, name: prefix} : entry;
  if (entry.virtual) await ensureFolder(from);
  // An object that is a folder only because of its trailing slash must keep the slash.
  const to = {account, container, name: entry.name === prefix && !entry.virtual ? `${name}/` : name};
  if (!(await create(to, {query: {delimiter: prefix && '/'}, headers: sourceHeaders('X-Move-From', from)}))) throw taken();
}
