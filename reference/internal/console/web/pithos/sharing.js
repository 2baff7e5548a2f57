// Who may read and write an object, and the groups that such lists can name.

import {encode, request, session} from './http.js';
import {everywhere} from './listings.js';
import {headersUnder} from './objects.js';

export const splitNames = text => text.split(',').map(name => name.trim()).filter(Boolean);

function joinNames(names) {
  const odd = names.find(name => /[;=]/.test(name));
  if (odd) throw new Error(`“${odd}” is not a name`);
  return names.map(encode).join(',');
}

/** Turns "read=a,b; write=c" into {read: ['a', 'b'], write: ['c']}. */
export function parseSharing(header = '') {
  const lists = {read: [], write: []};
  for (const [, action, names] of header.matchAll(/(?:^|;)\s*(read|write)=([^;]*)/g)) lists[action] = splitNames(names);
  return lists;
}

const post = (place, headers) => request('POST', place, {query: {update: ''}, headers});

export function share(place, lists) {
  const parts = Object.entries(lists).filter(([, names]) => names.length).map(([action, names]) => `${action}=${joinNames(names)}`);
  return post(place, {'X-Object-Sharing': parts.join(';')});
}

export const publish = (place, isPublic) => post(place, {'X-Object-Public': String(isPublic)});

/** Yields what the user has shared or published. Trashed objects stay shared, and come last. */
export async function* shared() {
  for (const inTrash of [false, true]) {
    for await (const entry of everywhere({shared: '', public: '', meta: inTrash ? 'trash' : '!trash'})) {
      if (entry.sharing || entry.publicURL) yield {...entry, inTrash}; // the other entries inherit from a folder that is listed
    }
  }
}

/** Resolves to [{name, members}]. */
export async function groups() {
  const {headers} = await request('HEAD', {account: session.account});
  return [...headersUnder('x-account-group-', headers)].map(([name, members]) => ({name, members: splitNames(members)}));
}

/** A group with no members is deleted. */
export function setGroup(name, members) {
  if (!name || /[,;=]/.test(name)) throw new Error('a group needs a name without , ; =');
  return post({account: session.account}, {[`X-Account-Group-${encode(name)}`]: joinNames(members)});
}
