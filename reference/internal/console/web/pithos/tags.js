// Tags, which are metadata keys.

import {decode, request, session} from './http.js';
import {containers, everywhere} from './listings.js';
import {describe, setMeta} from './objects.js';

/** Normalises a tag as the server does: it folds ASCII case, and treats an underscore as a hyphen. */
const fold = tag => tag.replace(/[A-Z]/g, letter => letter.toLowerCase()).replaceAll('_', '-');

function checked(tag) {
  if (!tag) throw new Error('a tag needs a name');
  if (fold(tag) === 'trash') throw new Error('“trash” is kept for the trash');
  // The `meta` parameter has no way to quote its own syntax.
  if (/^!|[,=<>]/.test(tag)) throw new Error('a tag cannot start with ! or contain , = < >');
  return fold(tag);
}

export async function allTags() {
  const {account} = session;
  const tags = new Set();
  for await (const {name, count} of containers(account)) {
    if (count === 0) continue;
    const {headers} = await request('HEAD', {account, container: name});
    for (const key of headers.get('X-Container-Object-Meta')?.split(',') ?? []) tags.add(fold(decode(key.trim())));
  }
  return [...tags].filter(tag => tag && tag !== 'trash').sort();
}

export const tagged = tag => everywhere({meta: `${checked(tag)},!trash`});

/** Adds a tag. If the object already has the key, its value is kept. */
export async function addTag(object, tag) {
  if (!object.meta.has(checked(tag))) await setMeta(object, [checked(tag), 'true']);
}

export const removeTag = (place, tag) => setMeta(place, [tag, '']);

export async function removeEverywhere(tag, signal) {
  for await (const entry of everywhere({meta: checked(tag)})) {
    signal.throwIfAborted();
    await removeTag(entry, tag);
  }
}

export async function renameEverywhere(from, to, signal) {
  if (checked(from) === checked(to)) return;
  for await (const entry of everywhere({meta: from})) {
    signal.throwIfAborted();
    const {meta} = await describe(entry);
    // Another client may have given either key a value.
    const [value = 'true', other = value] = [meta.get(from), meta.get(checked(to))].filter(text => text && text !== 'true');
    if (value !== other) throw new Error(`it stopped at “${entry.name}”, which has both tags with different values`);
    await setMeta(entry, [from, ''], [to, value]);
  }
}
