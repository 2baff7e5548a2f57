// The trash, shown as a flat list, as the Pithos guide asks.

import {destroy, trashed} from '../pithos/trash.js';
import {button, iconButton} from '../ui/controls.js';
import {ask} from '../ui/dialog.js';
import {h} from '../ui/dom.js';
import {empty, heading} from '../ui/page.js';
import {refresh} from '../ui/routes.js';
import {table} from '../ui/table.js';
import {entryColumns, entryFacts, entryName, labelOf, recover} from './entries.js';

export async function trashView() {
  const ifEmpty = empty('trash', 'The trash is empty', 'What you move here can be restored until you delete it.');
  const listing = await table(trashed(), {
    columns: entryColumns, ifEmpty,
    row: entry => [entryName(entry, {located: true}), ...entryFacts(entry), [
      iconButton('restore', `Restore ${labelOf(entry)}`, () => recover(entry)),
      iconButton('close', `Delete ${labelOf(entry)} for good`, () => confirm(`Delete ${labelOf(entry)}?`, () => [entry])),
    ]],
  });
  const actions = listing !== ifEmpty && button('Empty the trash', () => confirm('Delete everything in the trash?', trashed), {symbol: 'trash'});
  return [heading({title: 'Trash', note: 'What is shared or public stays so until it is deleted.', actions}), listing];
}

const confirm = (title, entries) => ask({
  title, action: 'Delete', kind: 'danger',
  body: h('p', 'Earlier versions go too. This cannot be undone.'),
  async submit(_, signal) {
    try {
      for await (const entry of entries()) {
        signal.throwIfAborted();
        await destroy(entry);
      }
    } finally {
      refresh();
    }
  },
});
