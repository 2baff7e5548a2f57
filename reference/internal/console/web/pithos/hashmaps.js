// An object's blocks, and how two versions of them differ.

import {request, tolerate} from './http.js';

/** Resolves to {bytes, block_size, block_hash, hashes}, or to nothing for Swift's static large objects. */
export async function hashmap(place, version) {
  const reply = await request('GET', place, {query: {hashmap: '', format: 'json', version}}).catch(tolerate(409));
  return reply?.json();
}

/** Returns the state of the block at each position: 'same', 'changed', 'added' or 'removed'. */
export function compare(before, after) {
  return Array.from({length: Math.max(before.length, after.length)}, (_, i) => {
    if (i >= before.length) return 'added';
    if (i >= after.length) return 'removed';
    return before[i] === after[i] ? 'same' : 'changed';
  });
}
