// Signing in, at first and when the token has expired.

import {session, signIn} from '../pithos/http.js';
import {field, form} from '../ui/controls.js';
import {ask} from '../ui/dialog.js';
import {h} from '../ui/dom.js';
import {refresh} from '../ui/routes.js';

const keyField = () => field('Key', {name: 'key', type: 'password', autocomplete: 'current-password', required: true});

export function signInView() {
  const submit = async ({user, key}) => {
    await signIn(user.trim(), key);
    refresh();
  };
  return h('div.card.sign-in',
    h('img', {src: 'logo.svg', alt: '', width: 44, height: 44}),
    h('h1', 'Sign in'),
    form(submit, field('User', {name: 'user', autocomplete: 'username', autocapitalize: 'off', required: true, autofocus: true}), keyField(), h('button.primary', 'Sign in')),
    h('p.dim', 'Unless the server has its own list of users, try ', h('code', 'test:tester'), ' with the key ', h('code', 'testing'), '.'));
}

export const askForKey = () => ask({
  title: 'Your token has expired',
  body: [h('p', `Give the key of ${session.user} to go on where you were.`), keyField()],
  action: 'Sign in', cancel: 'Sign out',
  submit: ({key}) => signIn(session.user, key),
});
