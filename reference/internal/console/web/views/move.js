// The dialog that renames and moves.

import {move} from '../pithos/folders.js';
import {field, notify} from '../ui/controls.js';
import {ask} from '../ui/dialog.js';
import {h} from '../ui/dom.js';
import {baseName, checkedName, parentOf, visible} from '../ui/format.js';

/** Returns the original text if the user left the field unchanged, since an input element drops line breaks. */
const edited = (typed, original, clean) => (typed === original.replace(/[\r\n]/g, '') ? original : clean(typed));

const prefixOf = path => path.split('/').filter(part => part.trim()).map(part => `${checkedName(part)}/`).join('');

/** Calls `moved` with the new place. */
export function askToMove(entry, moved) {
  const path = entry.prefix ?? entry.name;
  const [oldFolder, oldName] = [parentOf(path), baseName(path)];
  const selectStem = ({target}) => target.setSelectionRange(0, target.value.replace(/(.)\.\w+$/, '$1').length);
  return ask({
    title: `Rename or move ${visible(oldName)}`, action: 'Save',
    body: [
      field('Name', {name: 'name', value: oldName, required: true, onfocus: selectStem}),
      field('Folder', {name: 'folder', value: oldFolder}, 'Such as papers/drafts, old or new. Empty is the top.'),
      h('p.dim', 'What moves loses its sharing and its public link, and leaves its earlier versions with the old name.'),
    ],
    async submit(values) {
      const name = edited(values.folder, oldFolder, prefixOf) + edited(values.name, oldName, checkedName);
      if (name === oldFolder + oldName) return;
      await move(entry, name);
      notify(`${visible(oldName)} is now ${visible(name)}.`);
      moved({...entry, name});
    },
  });
}
