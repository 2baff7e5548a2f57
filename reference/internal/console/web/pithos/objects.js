// Reading and writing one object.

import {versioning} from './containers.js';
import {decode, encode, request, tolerate} from './http.js';
import {isDirectory} from './listings.js';

const octets = 'application/octet-stream';

/** The headers that start with a prefix, as a Map of decoded keys to decoded values. */
export function headersUnder(prefix, headers) {
  const found = [...headers].filter(([name]) => name.startsWith(prefix));
  return new Map(found.map(([name, value]) => [decode(name.slice(prefix.length)), decode(value)]));
}

/** Resolves to the place, with the fields from a HEAD of the object. */
export async function describe({account, container, name}, version) {
  const {headers} = await request('HEAD', {account, container, name}, {query: {version}});
  const text = header => decode(headers.get(header) ?? '');
  return {
    account, container, name,
    bytes: Number(text('Content-Length')), type: headers.get('Content-Type'), modified: new Date(text('Last-Modified')),
    version: text('X-Object-Version'), etag: text('ETag'), merkle: text('X-Object-Hash'), uuid: text('X-Object-UUID'), modifiedBy: text('X-Object-Modified-By'),
    sharing: text('X-Object-Sharing'), sharedBy: text('X-Object-Shared-By'), allowedTo: text('X-Object-Allowed-To'),
    publicURL: headers.get('X-Object-Public'), meta: headersUnder('x-object-meta-', headers),
  };
}

const metaHeaders = pairs => Object.fromEntries([...pairs].map(([key, value]) => [`X-Object-Meta-${encode(key)}`, encode(value)]));

/** Sets the [key, value] pairs, and keeps the other metadata. An empty value removes its key. */
export const setMeta = (place, ...pairs) => request('POST', place, {query: {update: ''}, headers: metaHeaders(pairs)});

const consequences = {auto: 'Replacing it keeps the old data as a version.', none: 'Replacing it cannot be undone.'};

/** Returns an error that describes the file that an upload would replace. It mentions sharing, which the new data would inherit. */
async function nameTaken(place, old) {
  const access = (old?.publicURL && 'public ') || (old?.sharing && 'shared ') || '';
  const where = old?.meta.has('trash') ? 'in the trash ' : '';
  return new DOMException(`a ${access}file ${where}has that name. ${consequences[await versioning(place)] ?? ''}`.trim(), 'NameTaken');
}

/** Uploads a file. If the name is in use and `replace` is not set, it throws an error named NameTaken. */
export async function upload(place, file, {replace, signal, onProgress}) {
  const old = await describe(place).catch(tolerate(403, 404));
  if (old && isDirectory(old.type)) throw new Error('a folder has that name');
  if (old && !replace) throw await nameTaken(place, old);
  // A PUT replaces the metadata, and a new version of a file should keep its tags.
  old?.meta.delete('trash');
  const headers = {'Content-Type': file.type || octets, ...metaHeaders(old?.meta ?? []), ...(!replace && {'If-None-Match': '*'})};
  if (!(await request('PUT', place, {headers, body: file, signal, onProgress}).catch(tolerate(412)))) throw await nameTaken(place);
}

/**
 * Resolves to the data as an application/octet-stream Blob. A blob: URL has the console's origin
 * and no sandbox, so a stored page that kept its content type could run there.
 */
export async function download(place, {version, signal, onProgress}) {
  const reply = await request('GET', place, {query: {version}, signal});
  const total = Number(reply.headers.get('Content-Length'));
  let loaded = 0;
  const counter = new TransformStream({
    transform(chunk, next) {
      loaded += chunk.length;
      onProgress(loaded, total);
      next.enqueue(chunk);
    },
  });
  return new Response(reply.body.pipeThrough(counter), {headers: {'Content-Type': octets}}).blob().catch(error => {
    throw signal.aborted ? error : new Error('the download broke off');
  });
}

export const readStart = (place, version, bytes) => request('GET', place, {query: {version}, headers: {Range: `bytes=0-${bytes - 1}`}});

// Updates an object, and resolves to the new version. If-Match protects data that the user has
// not seen.
async function update(object, headers, body) {
  const options = {query: {update: ''}, headers: {...headers, 'If-Match': object.etag}, body};
  const reply = await request('POST', object, options).catch(tolerate(412));
  if (!reply) throw new Error('the file has changed since this page was loaded');
  return reply.headers.get('X-Object-Version');
}

/** Returns the headers that name a source object. Without X-Source-Account, the server would look in the user's account. */
export const sourceHeaders = (header, {account, container, name}) => ({[header]: `/${encode(container)}/${encode(name)}`, 'X-Source-Account': encode(account)});

export const overwrite = (object, offset, data) => update(object, {'Content-Type': octets, 'Content-Range': `bytes ${offset}-/*`}, data);

export const append = (object, data) => update(object, {'Content-Type': octets, 'Content-Range': 'bytes */*'}, data);

/** An update needs some data, so the object's first byte is written over itself. */
export const truncate = (object, bytes) =>
  update(object, {...sourceHeaders('X-Source-Object', object), 'Content-Range': 'bytes 0-0/*', 'X-Object-Bytes': bytes});

/** Resolves to [{id, time}], newest first. Identifiers are opaque, so the times give the order. */
export async function versions(place) {
  const list = await (await request('GET', place, {query: {version: 'list', format: 'json'}})).json();
  return list.versions.sort((a, b) => b[1] - a[1]).map(([id, seconds]) => ({id: String(id), time: new Date(seconds * 1000)}));
}

/** Restores only a version's data. A COPY would restore its tags too, perhaps including the trash tag. */
export async function restoreVersion(object, version) {
  const {bytes} = await describe(object, version);
  await update(object, {...sourceHeaders('X-Source-Object', object), 'X-Source-Version': version, 'Content-Range': 'bytes 0-/*', 'X-Object-Bytes': bytes});
}
