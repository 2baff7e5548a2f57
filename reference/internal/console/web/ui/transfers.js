// The queue of uploads and downloads, and the panel that shows their progress.

import {button, iconButton} from './controls.js';
import {fill, h} from './dom.js';
import {count, sentence, size, visible} from './format.js';
import {icon} from './icons.js';

// A browser opens six connections to a host, and the views need some of them.
const atOnce = 3;

const panel = document.getElementById('transfers');
const list = h('ul');
const summary = h('h2', {role: 'status'});
const replaceAll = button('Replace all', () => list.querySelectorAll('.taken button').forEach(replace => replace.click()));
const unfinished = new Set();
const waiting = [];
let running = 0, uploads = 0;

fill(panel, h('header', summary, replaceAll, button('Clear', clearFinished)), list);

addEventListener('beforeunload', event => unfinished.size && event.preventDefault());

function clearFinished() {
  for (const item of list.querySelectorAll('.done, .failed, .taken, .cancelled')) item.remove();
  summarise();
}

function summarise() {
  const [failed, taken] = ['.failed', '.taken'].map(state => list.querySelectorAll(state).length);
  if (unfinished.size) summary.textContent = `${count(unfinished.size, 'transfer')} to go`;
  else if (failed) summary.textContent = `${count(failed, 'transfer')} failed`;
  else summary.textContent = taken ? `${count(taken, 'name')} in use` : 'Transfers finished';
  replaceAll.hidden = taken < 2;
  panel.hidden = !list.firstChild;
}

export function cancelAll() {
  for (const controller of unfinished) controller.abort();
  list.replaceChildren();
  summarise();
}

/** Queues run({replace, signal, onProgress}). `replace` is set once the user has agreed to replace an existing file. */
export async function transfer(direction, name, run, replace = false) {
  const controller = new AbortController();
  const bar = h('progress', {max: 1, value: 0, 'aria-label': name});
  const status = h('small', 'Waiting');
  const cancel = iconButton('close', `Cancel ${name}`, () => controller.abort());
  const item = h('li', icon(direction), h('div', h('span', {title: visible(name)}, visible(name)), bar, status), cancel);
  const onProgress = (loaded, total) => {
    bar.value = total ? loaded / total : 0;
    status.textContent = total ? `${size(loaded)} of ${size(total)}` : size(loaded);
  };
  list.append(item);
  unfinished.add(controller);
  if (direction === 'upload') uploads++;
  summarise();

  if (running < atOnce) running++;
  else await new Promise(start => waiting.push(start));
  try {
    controller.signal.throwIfAborted();
    await run({replace, signal: controller.signal, onProgress});
    item.className = 'done';
    status.textContent = direction === 'upload' ? 'Uploaded' : 'Downloaded';
  } catch (error) {
    const state = {AbortError: 'cancelled', NameTaken: 'taken'}[error.name] ?? 'failed';
    item.className = state;
    status.textContent = state === 'cancelled' ? 'Cancelled' : sentence(error);
    const again = () => {
      item.remove();
      transfer(direction, name, run, replace || state === 'taken');
    };
    item.append(state === 'taken' ? button(['Replace', h('span.unseen', ` ${name}`)], again) : iconButton('restore', `Retry ${name}`, again));
  }
  if (waiting.length) waiting.shift()();
  else running--;

  bar.remove();
  cancel.remove();
  unfinished.delete(controller);
  summarise();
  if (direction === 'upload') {
    uploads--;
    if (uploads === 0) dispatchEvent(new Event('uploaded'));
  }
}
