// Making containers, and their policy on versions.

import {request, session, tolerate} from './http.js';

/** The container that the guide gives to a user's files. */
export const homeContainer = 'pithos';

/** Resolves to false if it exists. A PUT alone would touch it then. */
export async function makeContainer(container) {
  const place = {account: session.account, container};
  if (await request('HEAD', place).catch(tolerate(404))) return false;
  await request('PUT', place);
  return true;
}

/** Resolves to 'auto' if a write keeps the version that it replaces, to 'none' if not, or to nothing if the user may not know. */
export async function versioning({account, container}) {
  const reply = await request('HEAD', {account, container}).catch(tolerate(403));
  return reply?.headers.get('X-Container-Policy-Versioning');
}

export const keepVersions = ({account, container}) =>
  request('POST', {account, container}, {query: {update: ''}, headers: {'X-Container-Policy-Versioning': 'auto'}});
