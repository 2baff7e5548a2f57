// How files and folders appear in every view, and what can be done to them.

import {homeContainer} from '../pithos/containers.js';
import {session} from '../pithos/http.js';
import {download} from '../pithos/objects.js';
import {moveToTrash, restore} from '../pithos/trash.js';
import {iconButton, notify} from '../ui/controls.js';
import {h} from '../ui/dom.js';
import {baseName, parentOf, size, time, visible} from '../ui/format.js';
import {folderLink, link, objectLink, refresh} from '../ui/routes.js';
import {nameCell} from '../ui/table.js';
import {transfer} from '../ui/transfers.js';
import {askToMove} from './move.js';
import {editSharing} from './share.js';

export const isOwn = place => place.account === session.account;

export const labelOf = entry => visible(baseName(entry.prefix ?? entry.name));

/** Returns the breadcrumbs of a folder, including the folder, as [label, link] pairs. */
export function trailTo(place, prefix) {
  const {account, container} = place;
  const trail = isOwn(place) ? [['Containers', link('containers')]] : [['Others', link('others')], [visible(account), link('containers', {account})]];
  trail.push([visible(container), folderLink(place)]);
  if (isOwn(place) && container === homeContainer) trail.splice(0, 2, ['Home', link('folder')]);
  for (const {0: segment, index} of prefix.matchAll(/[^/]*\//g)) {
    trail.push([visible(baseName(segment)), folderLink(place, prefix.slice(0, index + segment.length))]);
  }
  return trail;
}

export const badges = entry => [entry.sharing && h('span.badge', 'Shared'), entry.publicURL && h('span.badge.public', 'Public')];

/** Renders an entry's name. With `located`, it also shows the entry's folder. */
export const entryName = (entry, {located} = {}) =>
  nameCell(entry.prefix ? 'folder' : 'file', labelOf(entry), entry.prefix ? folderLink(entry, entry.prefix) : objectLink(entry), badges(entry),
    located && h('small', trailTo(entry, parentOf(entry.name)).map(([label]) => label).join(' / ')));

export const entryColumns = ['Size', 'Modified'];

export const entryFacts = entry => [entry.prefix ? '' : size(entry.bytes), entry.modified && time(entry.modified)];

export const entryActions = entry => [
  !entry.prefix && iconButton('download', `Download ${labelOf(entry)}`, () => save(entry)),
  isOwn(entry) && iconButton('share', `Share ${labelOf(entry)}`, () => editSharing(entry)),
  isOwn(entry) && iconButton('edit', `Rename or move ${labelOf(entry)}`, () => askToMove(entry, refresh)),
  isOwn(entry) && (entry.inTrash
    ? iconButton('restore', `Restore ${labelOf(entry)}`, () => recover(entry))
    : iconButton('trash', `Move ${labelOf(entry)} to the trash`, () => discard(entry))),
];

export function save(place, version) {
  const name = baseName(place.name);
  transfer('download', name, async options => {
    const href = URL.createObjectURL(await download(place, {version, ...options}));
    h('a', {href, download: name}).click();
    setTimeout(() => URL.revokeObjectURL(href), 10_000); // some browsers read it only after the click
  });
}

export async function discard(entry) {
  const undo = await moveToTrash(entry).finally(refresh);
  notify(`Moved ${labelOf(entry)} to the trash.`, {undo: () => undo().finally(refresh)});
}

export async function recover(entry) {
  await restore(entry).finally(refresh);
  notify(`Restored ${labelOf(entry)}.`);
}
