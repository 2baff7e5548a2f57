// Buttons and forms that call the server, and the notices that say how it went.

import {h} from './dom.js';
import {sentence} from './format.js';
import {icon} from './icons.js';

export function notify(text, {failed = false, undo} = {}) {
  const notice = h(failed ? 'div.notice.failed' : 'div.notice', h('span', text),
    undo && button('Undo', () => undo().then(() => notice.remove())),
    iconButton('close', 'Dismiss', () => notice.remove()));
  document.getElementById('notices').replaceChildren(notice);
  if (!failed) setTimeout(() => notice.remove(), 8000);
}

/** Wraps an action so that it runs once at a time. Disabling the element would also do that, but drops the keyboard's focus. */
function guarded(action, report) {
  return async event => {
    event.preventDefault();
    const element = event.currentTarget;
    if (element.ariaBusy) return;
    element.ariaBusy = 'true';
    try {
      await action(element);
    } catch (error) {
      if (error.name !== 'AbortError') report(sentence(error));
    } finally {
      element.ariaBusy = null;
    }
  };
}

const notifyFailure = text => notify(text, {failed: true});

const clicked = action => guarded(action, notifyFailure);

/** The kind is 'primary' or 'danger'. */
export const button = (label, action, {symbol, kind} = {}) =>
  h('button', {type: 'button', class: kind, onclick: clicked(action)}, symbol && icon(symbol), label);

export const iconButton = (symbol, label, action) =>
  h('button.bare', {type: 'button', title: label, 'aria-label': label, onclick: clicked(action)}, icon(symbol));

export const field = (label, attributes, hint) =>
  h('label.field', h('span', label), h('input', {autocomplete: 'off', spellcheck: 'false', ...attributes}), hint && h('small', hint));

/** Returns a form that passes its values to `submit` by name. An error is shown in the form, or in a notice if the form is gone. */
export function form(submit, ...children) {
  const problem = h('p.problem', {role: 'alert'});
  const send = element => {
    problem.textContent = '';
    return submit(Object.fromEntries(new FormData(element)));
  };
  const report = text => {
    if (problem.isConnected) problem.textContent = text;
    else notifyFailure(text);
  };
  return h('form', {onsubmit: guarded(send, report)}, children, problem);
}
