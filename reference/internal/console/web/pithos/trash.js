// The trash, which is the objects that have X-Object-Meta-Trash. The server knows nothing of it.

import {request} from './http.js';
import {everywhere, lookUp, objects} from './listings.js';
import {setMeta} from './objects.js';

export const trashed = () => everywhere({meta: 'trash'});

/** What `meta` selects in a folder, and last the entry's own object. */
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

/** A folder takes its contents along. Resolves to a function that undoes it, and leaves what was in the trash before. */
export async function moveToTrash(entry) {
  const marked = await mark(withContents(entry, '!trash'), 'true');
  return () => mark(marked, '');
}

/** A folder brings back all that is in the trash beneath it. */
export const restore = entry => mark(withContents(entry, 'trash'), '');

/** Purges one object up to the version that was listed. A plain DELETE would leave its versions, and could take a newer one. */
export async function destroy(entry) {
  const now = await lookUp(entry, entry.name);
  if (!now) return;
  if (now.timestamp !== entry.timestamp) throw new Error(`“${entry.name}” has changed since it was listed, so it was not deleted`);
  await request('DELETE', entry, {query: {until: entry.timestamp}});
}
