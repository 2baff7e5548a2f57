// Modal dialogs. The browser keeps the focus inside a dialog, closes it on Escape, and then
// restores the focus.

import {button, form} from './controls.js';
import {h} from './dom.js';

/** Resolves to true once `submit(values, signal)` has succeeded, or to false if the user backs out, which aborts the signal. */
export function ask({title, body, action, submit, kind = 'primary', cancel = 'Cancel'}) {
  const closed = new AbortController();
  const send = async values => {
    await submit(values, closed.signal);
    dialog.close('done');
  };
  const dialog = h('dialog', {'aria-label': title}, form(send, h('h2', title), body,
    h('div.buttons', button(cancel, () => dialog.close()), h('button', {class: kind}, action))));
  document.body.append(dialog);
  dialog.showModal();
  return new Promise(resolve => dialog.addEventListener('close', () => {
    closed.abort();
    dialog.remove();
    resolve(dialog.returnValue === 'done');
  }));
}
