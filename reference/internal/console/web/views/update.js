// The form that changes part of a file in place.

import {append, overwrite, truncate} from '../pithos/objects.js';
import {field, form} from '../ui/controls.js';
import {h} from '../ui/dom.js';
import {refresh} from '../ui/routes.js';

// The last update made here. In a container without versions, only the console knows what that
// update replaced.
let last = {};

/** Returns the hashmap that this version replaced, if the console made the version. */
export const beforeUpdate = ({uuid, version}) => (last.uuid === uuid && last.version === version ? last.hashmap : undefined);

/** Returns the form's element, and a function that sets its byte offset. */
export function updateForm(object, hashmap) {
  const mode = h('select', {name: 'mode', onchange: showFields},
    h('option', {value: 'overwrite'}, 'Overwrite'), h('option', {value: 'append'}, 'Append'), object.bytes > 0 && h('option', {value: 'truncate'}, 'Truncate'));
  const offset = field('At byte', {name: 'offset', type: 'number', min: 0, max: object.bytes, value: 0, required: true});
  const text = field('Text', {name: 'text', required: true});

  function showFields() {
    text.hidden = text.control.disabled = mode.value === 'truncate';
    offset.hidden = offset.control.disabled = mode.value === 'append';
  }

  async function submit(values) {
    const at = offset.control.valueAsNumber;
    const send = {
      overwrite: () => overwrite(object, at, values.text),
      append: () => append(object, values.text),
      truncate: () => truncate(object, at),
    }[values.mode];
    last = {uuid: object.uuid, version: await send(), hashmap};
    refresh();
  }

  return {
    element: h('div.update', form(submit, h('div.row', h('label.field', h('span', 'Update in place'), mode), offset, text, h('button', {id: 'apply'}, 'Apply')))),
    setOffset: byte => (offset.control.value = byte),
  };
}
