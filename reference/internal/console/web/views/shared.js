// What the user shares or has published.

import {shared} from '../pithos/sharing.js';
import {h} from '../ui/dom.js';
import {empty, heading} from '../ui/page.js';
import {table} from '../ui/table.js';
import {entryActions, entryName} from './entries.js';
import {accessOf} from './share.js';

export const sharedView = async () => [
  heading({title: 'Shared', note: 'What you let others read or write.'}),
  await table(shared(), {
    columns: ['Access'],
    row: entry => [entryName(entry, {located: true}), [accessOf(entry), entry.inTrash && h('div.dim', 'In the trash')], entryActions(entry)],
    ifEmpty: empty('share', 'You share nothing', 'Choose Share on a file or a folder.'),
  }),
];
