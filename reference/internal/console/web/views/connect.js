// The files that tell other clients how to sign in.

import {configFiles} from '../pithos/http.js';
import {field, form} from '../ui/controls.js';
import {fill, h} from '../ui/dom.js';
import {heading} from '../ui/page.js';

const uses = {
  openrc: 'Source it in a shell, for openstack, swift, rclone and restic.',
  'clouds.yaml': 'Save it in ~/.config/openstack/, for openstack and gophercloud.',
  kamakirc: 'Save it as ~/.kamakirc, for kamaki.',
};

export function connectView() {
  const files = h('div');
  const submit = async ({key}) => {
    const texts = await configFiles(Object.keys(uses), key);
    fill(files, Object.entries(uses).map(([name, use], i) =>
      h('section.card.padded.config', h('h2', name), h('p.dim', use), h('pre', texts[i]))));
  };
  return [
    heading({title: 'Connect', note: 'Settings for other clients. They hold your key, which the console does not keep.'}),
    h('div.card.padded.config', form(submit,
      field('Key', {name: 'key', type: 'password', autocomplete: 'current-password', required: true}),
      h('button.primary', 'Show the settings'))),
    files,
  ];
}
