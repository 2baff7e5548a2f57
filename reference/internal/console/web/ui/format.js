// Numbers, times, names and errors, as people read them.

import {h} from './dom.js';

export const count = (n, noun) => `${n.toLocaleString('en')} ${noun}${n === 1 ? '' : 's'}`;

export function size(bytes) {
  const units = ['B', 'KiB', 'MiB', 'GiB', 'TiB'];
  let unit = 0;
  for (; bytes >= 1024 && unit < units.length - 1; unit++) bytes /= 1024;
  return `${Number(bytes.toFixed(bytes < 100 ? 1 : 0))} ${units[unit]}`;
}

export const time = (date, timeStyle = 'short') =>
  h('time', {datetime: date.toISOString()}, date.toLocaleString(undefined, {dateStyle: 'medium', timeStyle}));

/** Escapes the control characters in a name, and the bidirectional marks that could disguise it. */
export const visible = name =>
  name.replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, c => `\\u${c.charCodeAt(0).toString(16).padStart(4, '0')}`)
    .replace(/^ +$/, spaces => '␣'.repeat(spaces.length)) || '(no name)';

/** The last part of a name or of a folder's prefix. */
export const baseName = name => name.replace(/\/$/, '').split('/').pop();

/** The prefix of the folder that holds a name. */
export const parentOf = name => name.slice(0, name.replace(/\/$/, '').lastIndexOf('/') + 1);

/** Validates and trims a name that the user has typed for a file, a folder or a container. */
export function checkedName(text) {
  if (text.includes('/') || /^\.{0,2}$/.test(text.trim())) throw new Error('a name cannot contain / or be blank, “.” or “..”');
  return text.trim();
}

export const sentence = ({message}) => message.charAt(0).toUpperCase() + message.slice(1).replace(/\.?$/, '.');
