// A file's history.

import {keepVersions} from '../pithos/containers.js';
import {restoreVersion} from '../pithos/objects.js';
import {button, iconButton, notify} from '../ui/controls.js';
import {h} from '../ui/dom.js';
import {time} from '../ui/format.js';
import {go, objectLink, refresh} from '../ui/routes.js';
import {isOwn, save} from './entries.js';

const step = 50;

export function versionList(object, history, selected, writable) {
  const item = ({id, time: when}, i) => {
    const label = `version ${history.length - i}`;
    return h('li', {'aria-current': i === selected && 'true'},
      h('a', {id: `version-${id}`, href: objectLink(object, i > 0 && id)}, h('b', `v${history.length - i}`), time(when, 'medium')),
      i === 0 ? h('span.badge', 'Current') : [
        iconButton('download', `Download ${label}`, () => save(object, id)),
        writable && iconButton('restore', `Restore ${label}`, () => revert(object, id)),
      ]);
  };
  const list = h('ol.versions');
  const extend = end => {
    const start = list.children.length;
    list.append(...history.slice(start, end).map((version, i) => item(version, start + i)));
    more.hidden = end >= history.length;
  };
  const more = button('Show older', () => extend(list.children.length + step));
  extend(selected + step);
  return [list, more];
}

export const noVersionsNote = place => [
  h('p.dim', 'This container keeps no versions, so a change cannot be undone.'),
  isOwn(place) && button('Keep versions', () => keepVersions(place).then(refresh)),
];

export async function revert(object, version) {
  await restoreVersion(object, version);
  notify('Restored as a new version.');
  go(objectLink(object));
}
