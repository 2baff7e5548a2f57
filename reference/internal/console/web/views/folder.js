// A folder: at home, in another container, or in someone else's account.

import {homeContainer, makeContainer} from '../pithos/containers.js';
import {ensureFolder, makeFolder} from '../pithos/folders.js';
import {tolerate} from '../pithos/http.js';
import {children} from '../pithos/listings.js';
import {describe, upload} from '../pithos/objects.js';
import {button, field} from '../ui/controls.js';
import {ask} from '../ui/dialog.js';
import {h} from '../ui/dom.js';
import {acceptDrops} from '../ui/drop.js';
import {filtered} from '../ui/filter.js';
import {checkedName, parentOf} from '../ui/format.js';
import {empty, heading} from '../ui/page.js';
import {refresh} from '../ui/routes.js';
import {table} from '../ui/table.js';
import {transfer} from '../ui/transfers.js';
import {entryActions, entryColumns, entryFacts, entryName, isOwn, labelOf, trailTo} from './entries.js';

export async function folderView({account, container, prefix = ''}) {
  const place = {account, container};
  if (isOwn(place) && container === homeContainer && !prefix) await makeContainer(homeContainer);
  const writable = isOwn(place) || (await isSharedForWriting(place, prefix));
  const {box, listing} = await filtered({
    list: () => children(place, prefix), nameOf: labelOf,
    draw: (entries, text) => table(entries, {
      columns: entryColumns,
      row: entry => [entryName(entry), ...entryFacts(entry), entryActions(entry)],
      ifEmpty: text
        ? empty('folder', 'No name matches', `Nothing directly in this folder has “${text}” in its name.`)
        : empty('folder', 'This folder is empty', writable && 'Drop files here, or choose Upload.'),
    }),
  });

  const take = (path, file) => {
    const to = {...place, name: prefix + path};
    transfer('upload', path, options => (file ? upload(to, file, options) : ensureFolder(to)));
  };
  const picker = h('input', {type: 'file', multiple: true, hidden: true, onchange() {
    for (const file of picker.files) take(file.name, file);
    picker.value = '';
  }});
  const trail = trailTo(place, prefix);
  const [title] = trail.pop();
  const view = h('div.folder', heading({title, trail, actions: [box, writable && [
    button('New folder', () => newFolder(place, prefix), {symbol: 'plus'}),
    button('Upload', () => picker.click(), {symbol: 'upload', kind: 'primary'}),
    picker,
  ]]}), listing);
  return writable ? acceptDrops(view, take) : view;
}

/** Asks the nearest folder that is an object, since a folder may be only a prefix. */
async function isSharedForWriting(place, prefix) {
  for (; prefix.length > 1; prefix = parentOf(prefix)) {
    const folder = await describe({...place, name: prefix.slice(0, -1)}).catch(tolerate(403, 404));
    if (folder) return folder.allowedTo === 'write';
  }
  return false;
}

const newFolder = (place, prefix) => ask({
  title: 'New folder', action: 'Create',
  body: field('Name', {name: 'name', required: true}),
  async submit({name}) {
    await makeFolder({...place, name: prefix + checkedName(name)});
    refresh();
  },
});
