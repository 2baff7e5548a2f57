// The dialog that shares and publishes, and the summary of who has access.

import {makeFolder} from '../pithos/folders.js';
import {tolerate} from '../pithos/http.js';
import {isDirectory} from '../pithos/listings.js';
import {describe} from '../pithos/objects.js';
import {groups, parseSharing, publish, share, splitNames} from '../pithos/sharing.js';
import {field} from '../ui/controls.js';
import {ask} from '../ui/dialog.js';
import {h} from '../ui/dom.js';
import {baseName, visible} from '../ui/format.js';
import {refresh} from '../ui/routes.js';

export function accessOf({sharing, sharedBy, publicURL}) {
  const {read, write} = parseSharing(sharing);
  const line = (label, names) => names.length > 0 && h('div', h('span.dim', label), names.join(', '));
  return [
    line('Read: ', read), line('Write: ', write), line('From the folder: ', sharedBy ? [visible(baseName(sharedBy))] : []),
    publicURL && h('div', h('a', {href: publicURL, target: '_blank', rel: 'noreferrer'}, 'Public link')),
    !sharing && !publicURL && 'Not shared',
  ];
}

export async function editSharing(entry) {
  const isFolder = Boolean(entry.prefix);
  let [object, known] = await Promise.all([describe(entry).catch(tolerate(isFolder && 404)), groups()]);
  if (isFolder && object && !isDirectory(object.type)) throw new Error('a file has this folder’s name, so the folder cannot be shared');
  const lists = parseSharing(object?.sharedBy ? '' : object?.sharing);
  const examples = ['an account', ...known.slice(0, 3).map(group => `${entry.account}:${group.name}`)].join(', ');

  await ask({
    title: `Share ${visible(baseName(entry.name))}`, action: 'Save',
    body: [
      isFolder && h('p', 'This applies to everything in the folder that has no list of its own.'),
      object?.sharedBy && h('p', `It is shared through the folder ${visible(baseName(object.sharedBy))}. Names given here take the place of that folder’s.`),
      field('Can read', {name: 'read', value: lists.read.join(', ')}),
      field('Can read and write', {name: 'write', value: lists.write.join(', ')}, `Separate names with commas: ${examples}, or * for anyone who signs in.`),
      !isFolder && h('label.inline', h('input', {type: 'checkbox', name: 'isPublic', checked: Boolean(object.publicURL)}), 'Publish: anyone with the link can read it'),
      object?.publicURL && field('Public link', {readonly: true, value: object.publicURL, onfocus: event => event.target.select()}),
    ],
    async submit({read, write, isPublic}) {
      if (!object) { // only an object can have a sharing list
        await makeFolder(entry);
        object = {};
      }
      await share(entry, {read: splitNames(read), write: splitNames(write)});
      if (!isFolder && Boolean(isPublic) !== Boolean(object.publicURL)) await publish(entry, Boolean(isPublic));
      refresh();
    },
  });
}
