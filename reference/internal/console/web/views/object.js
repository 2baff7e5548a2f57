// One file, as it is or as it was in an earlier version.

import {versioning} from '../pithos/containers.js';
import {hashmap} from '../pithos/hashmaps.js';
import {tolerate} from '../pithos/http.js';
import {describe, versions} from '../pithos/objects.js';
import {addTag, removeTag} from '../pithos/tags.js';
import {button, form, iconButton} from '../ui/controls.js';
import {h} from '../ui/dom.js';
import {count, parentOf, size, time, visible} from '../ui/format.js';
import {card, heading} from '../ui/page.js';
import {go, link, objectLink, refresh} from '../ui/routes.js';
import {blockMap} from './blocks.js';
import {badges, discard, isOwn, labelOf, recover, save, trailTo} from './entries.js';
import {askToMove} from './move.js';
import {preview} from './preview.js';
import {accessOf, editSharing} from './share.js';
import {beforeUpdate, updateForm} from './update.js';
import {noVersionsNote, revert, versionList} from './versions.js';

export async function objectView({account, container, name = '', version}) {
  const place = {account, container, name};
  // Whoever can read a file only because it is public cannot read its history.
  const [object, history] = await Promise.all([describe(place), versions(place).catch(tolerate(403)).then(list => list ?? [])]);
  if (version === history[0]?.id) version = undefined;
  const position = version ? history.findIndex(({id}) => id === version) : 0;
  const previous = history[position + 1];
  const shown = version ? await describe(place, version) : object;
  const [after, before, sample, policy] = await Promise.all([
    hashmap(place, version),
    previous ? hashmap(place, previous.id) : beforeUpdate(shown),
    preview(shown, version),
    versioning(place),
  ]);

  const own = isOwn(place);
  const writable = own || object.allowedTo === 'write';
  const inTrash = object.meta.has('trash');
  const isJoined = after?.bytes !== shown.bytes; // a manifest's hashmap, if it has any, does not describe the joined data
  const editor = writable && !version && !isJoined && updateForm(object, after);
  return [
    heading({
      title: labelOf(object), trail: trailTo(place, parentOf(name)), note: [`${size(shown.bytes)} · ${shown.type}`, badges(object)],
      actions: [
        own && button('Share', () => editSharing(object), {symbol: 'share'}),
        own && button('Rename or move', () => askToMove(object, to => go(objectLink(to))), {symbol: 'edit'}),
        own && !inTrash && button('Move to trash', () => discard(object), {symbol: 'trash'}),
        button('Download', () => save(place, version), {symbol: 'download', kind: 'primary'}),
      ],
    }),
    inTrash && h('div.banner', h('span', 'This file is in the trash.'), own && button('Restore', () => recover(object))),
    version && h('div.banner', h('span', 'This is an earlier version.'), h('a', {href: objectLink(place)}, 'Show the current one'),
      writable && button('Restore this version', () => revert(object, version))),
    h('div.columns',
      h('div',
        card('Blocks',
          isJoined ? h('p.dim', 'This file joins other objects, which hold its blocks.') : blockMap(after, before, offset => editor && editor.setOffset(offset)),
          editor && editor.element),
        card('Preview', sample)),
      h('div',
        card('Tags', tags(shown, writable && !version)),
        history.length > 0 && card('Versions', versionList(object, history, position, writable), policy === 'none' && noVersionsNote(place)),
        card('Details', details(shown, object, history[position]?.time ?? object.modified)))),
  ];
}

function tags(object, writable) {
  const chips = [...object.meta].filter(([tag]) => tag !== 'trash').map(([tag, value]) =>
    h('li', h(isOwn(object) ? 'a' : 'span', {href: isOwn(object) && link('tags', {tag})}, visible(tag)), value !== 'true' && h('span.dim', visible(value)),
      writable && iconButton('close', `Remove ${tag}`, () => removeTag(object, tag).then(refresh))));
  return [
    chips.length ? h('ul.chips', chips) : !writable && h('p.dim', 'None.'),
    writable && form(({tag}) => addTag(object, tag.trim()).then(refresh),
      h('div.row', h('input', {id: 'tag', name: 'tag', required: true, autocomplete: 'off', placeholder: 'Add a tag', 'aria-label': 'New tag'}), h('button', 'Add'))),
  ];
}

const details = (shown, object, modified) => h('dl', [
  ['Size', count(shown.bytes, 'byte')],
  ['Modified', time(modified)],
  ['Written by', shown.modifiedBy],
  ['Access', isOwn(object) ? accessOf(object) : `You can ${object.allowedTo || 'read'} it`],
  ['ETag', h('code', shown.etag)],
  ['Merkle hash', h('code', shown.merkle)],
  ['UUID', h('code', shown.uuid)],
].map(([term, value]) => [h('dt', term), h('dd', value)]));
