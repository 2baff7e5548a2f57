// The accounts that share something with the user.

import {accounts} from '../pithos/listings.js';
import {time, visible} from '../ui/format.js';
import {empty, heading} from '../ui/page.js';
import {link} from '../ui/routes.js';
import {nameCell, table} from '../ui/table.js';

export const othersView = async () => [
  heading({title: 'Others', note: 'What other accounts share with you.'}),
  await table(accounts(), {
    columns: ['Modified'],
    row: ({name, last_modified}) => [nameCell('person', visible(name), link('containers', {account: name})), time(new Date(last_modified)), ''],
    ifEmpty: empty('inbox', 'Nothing is shared with you', 'An account appears here when it lets you read a file.'),
  }),
];
