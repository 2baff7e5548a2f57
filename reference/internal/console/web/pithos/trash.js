// The trash, which is the objects that have X-Object-Meta-Trash. The server knows nothing of it.

import {request, tolerate} from './http.js';
import {everywhere, objects} from './listings.js';
import {setMeta} from './objects.js';

export const trashed = () => everywhere({meta: 'trash'});

async function mark(entry, value) {
  if (entry.prefix) {
    for await (const child of objects(entry, {prefix: entry.prefix, meta: value ? '!trash' : 'trash'})) await setMeta(child, ['trash', value]);
  }
  if (!entry.virtual) await setMeta(entry, ['trash', value]);
}

/** A folder takes its contents along. */
export const moveToTrash = entry => mark(entry, 'true');

/** A folder brings back all that is in the trash beneath it. */
export const restore = entry => mark(entry, '');

/** Deletes one object, and then the versions that a DELETE leaves. */
export async function destroy(entry) {
  await request('DELETE', entry);
  await request('DELETE', entry, {query: {until: entry.timestamp}}).catch(tolerate(404));
}
