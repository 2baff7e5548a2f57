// The account's groups.

import {groups, setGroup, splitNames} from '../pithos/sharing.js';
import {button, field, iconButton} from '../ui/controls.js';
import {ask} from '../ui/dialog.js';
import {h} from '../ui/dom.js';
import {visible} from '../ui/format.js';
import {empty, heading} from '../ui/page.js';
import {refresh} from '../ui/routes.js';
import {nameCell, table} from '../ui/table.js';

export const groupsView = async ({account}) => [
  heading({title: 'Groups', note: 'Lists of accounts to share with.', actions: button('New group', () => edit(), {symbol: 'plus', kind: 'primary'})}),
  await table(await groups(), {
    columns: ['Members'],
    row: group => [
      nameCell('group', visible(group.name), undefined, h('small', `Share with ${account}:${group.name}`)),
      group.members.join(', '),
      [iconButton('edit', `Edit ${group.name}`, () => edit(group)), iconButton('trash', `Delete ${group.name}`, () => remove(group))],
    ],
    ifEmpty: empty('group', 'No groups', 'Share with a group, and its members can change without touching the files.'),
  }),
];

const edit = group => ask({
  title: group ? `Edit ${visible(group.name)}` : 'New group', action: 'Save',
  body: [
    !group && field('Name', {name: 'name', required: true}),
    field('Members', {name: 'members', required: true, value: group?.members.join(', ')}, 'Accounts, separated by commas.'),
  ],
  async submit({name = group.name, members}) {
    const names = splitNames(members);
    if (names.length === 0) throw new Error('a group needs a member');
    const folded = name.trim().toLowerCase().replaceAll('_', '-');
    if (!group && (await groups()).some(other => other.name.toLowerCase() === folded)) throw new Error('a group has that name already');
    await setGroup(name.trim(), names);
    refresh();
  },
});

const remove = ({name}) => ask({
  title: `Delete ${visible(name)}?`, action: 'Delete', kind: 'danger',
  body: h('p', 'Its members lose what is shared with the group.'),
  submit: () => setGroup(name, []).then(refresh),
});
