// Making containers, and their policy on versions.

import {request, session, tolerate} from './http.js';

/** The container that the guide gives to a user's files. */
export const homeContainer = 'pithos';

/** Creates a container, or resolves to false if it exists. A PUT without the HEAD would modify an existing container. */
export async function makeContainer(container) {
  const place = {account: session.account, container};
  if (await request('HEAD', place).catch(tolerate(404))) return false;
  await request('PUT', place);
  return true;
}

/** Resolves to the container's versioning policy, 'auto' or 'none', or to undefined if the user may not read it. */
export async function versioning({account, container}) {
  const reply = await request('HEAD', {account, container}).catch(tolerate(403));
  return reply?.headers.get('X-Container-Policy-Versioning');
}

export const keepVersions = ({account, container}) =>
  request('POST', {account, container}, {query: {update: ''}, headers: {'X-Container-Policy-Versioning': 'auto'}});
