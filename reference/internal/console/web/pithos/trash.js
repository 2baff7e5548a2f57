// The trash, which is the objects that have X-Object-Meta-Trash. The server knows nothing of it.

import {request} from './http.js';
import {everywhere, lookUp, objects} from './listings.js';
import {setMeta} from './objects.js';

export const trashed = () => everywhere({meta: 'trash'});

/** Yields the objects in a folder that `meta` selects, and then the entry's own object. */
async function* withContents(entry, meta) {
  if (entry.prefix) yield* objects(entry, {prefix: entry.prefix, meta});
  if (!entry.virtual && entry.name !== entry.prefix) yield entry;
}

async function mark(entries, value) {
  const marked = [];
  try {
    for await (const entry of entries) {
      await setMeta(entry, ['trash', value]);
      marked.push(entry);
    }
  } catch (error) {
    if (marked.length === 0 || error.name === 'AbortError') throw error;
    throw new Error(`it stopped after ${marked.length} of the folder’s objects: ${error.message}`);
  }
  return marked;
}

/** Trashes an entry, with a folder's contents. Resolves to an undo function, which restores only what this call trashed. */
export async function moveToTrash(entry) {
  const marked = await mark(withContents(entry, '!trash'), 'true');
  return () => mark(marked, '');
}

/** Restores an entry, with everything that is trashed beneath a folder. */
export const restore = entry => mark(withContents(entry, 'trash'), '');

/** Purges an object up to the version that was listed. A plain DELETE would leave its versions, and could delete a newer version. */
export async function destroy(entry) {
  const now = await lookUp(entry, entry.name);
  if (!now) return;
  if (now.timestamp !== entry.timestamp) throw new Error(`“${entry.name}” has changed since it was listed, so it was not deleted`);
  await request('DELETE', entry, {query: {until: entry.timestamp}});
}
