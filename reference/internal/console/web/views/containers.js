// An account's containers: all of the user's, or the containers in which another account shares
// something.

import {makeContainer} from '../pithos/containers.js';
import {containers} from '../pithos/listings.js';
import {button, field} from '../ui/controls.js';
import {ask} from '../ui/dialog.js';
import {checkedName, size, time, visible} from '../ui/format.js';
import {empty, heading} from '../ui/page.js';
import {folderLink, link, refresh} from '../ui/routes.js';
import {nameCell, table} from '../ui/table.js';
import {isOwn} from './entries.js';

export async function containersView({account}) {
  const own = isOwn({account});
  return [
    heading(own
      ? {title: 'Containers', note: 'Home is the one named pithos.', actions: button('New container', newContainer, {symbol: 'plus'})}
      : {title: visible(account), trail: [['Others', link('others')]]}),
    await table(containers(account), {
      columns: own ? ['Objects', 'Size', 'Modified'] : ['Modified'],
      row: ({name, count, bytes, last_modified}) => [
        nameCell('box', visible(name), folderLink({account, container: name})),
        ...(own ? [count.toLocaleString('en'), size(bytes)] : []), time(new Date(last_modified)), '',
      ],
      ifEmpty: empty('box', 'No containers'),
    }),
  ];
}

const newContainer = () => ask({
  title: 'New container', action: 'Create',
  body: field('Name', {name: 'name', required: true}),
  async submit({name}) {
    if (!(await makeContainer(checkedName(name)))) throw new Error('a container has that name already');
    refresh();
  },
});
