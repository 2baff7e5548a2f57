// The queue of uploads and downloads, and the panel that shows their progress.

import {button, iconButton} from './controls.js';
import {fill, h} from './dom.js';
import {count, sentence, size, visible} from './format.js';
import {icon} from './icons.js';

// A browser has six connections to a host, and the views need some.
const atOnce = 3;

const panel = document.getElementById('transfers');
const list = h('ul');
const summary = h('h2', {role: 'status'});
const unfinished = new Set();
const waiting = [];
let running = 0;

fill(panel, h('header', summary, button('Clear', clearFinished)), list);

addEventListener('beforeunload', event => unfinished.size && event.preventDefault());

function clearFinished() {
  for (const item of list.querySelectorAll('.done, .failed, .cancelled')) item.remove();
  summarise();
}

function summarise() {
  const failed = list.querySelectorAll('.failed').length;
  if (unfinished.size) summary.textContent = `${count(unfinished.size, 'transfer')} to go`;
  else summary.textContent = failed ? `${count(failed, 'transfer')} failed` : 'Transfers finished';
  panel.hidden = !list.firstChild;
}

export function cancelAll() {
  for (const controller of unfinished) controller.abort();
  list.replaceChildren();
  summarise();
}

/** Queues run({signal, onProgress}), and resolves when it has ended, however it did. */
export async function transfer(direction, name, run) {
  const controller = new AbortController();
  const bar = h('progress', {max: 1, value: 0, 'aria-label': name});
  const status = h('small', 'Waiting');
  const cancel = iconButton('close', `Cancel ${name}`, () => controller.abort());
  const item = h('li', icon(direction), h('div', h('span', visible(name)), bar, status), cancel);
  const onProgress = (loaded, total) => {
    bar.value = total ? loaded / total : 0;
    status.textContent = total ? `${size(loaded)} of ${size(total)}` : size(loaded);
  };
  list.append(item);
  unfinished.add(controller);
  summarise();

  if (running < atOnce) running++;
  else await new Promise(start => waiting.push(start));
  try {
    controller.signal.throwIfAborted();
    await run({signal: controller.signal, onProgress});
    [item.className, status.textContent] = ['done', direction === 'upload' ? 'Uploaded' : 'Downloaded'];
  } catch (error) {
    [item.className, status.textContent] = error.name === 'AbortError' ? ['cancelled', 'Cancelled'] : ['failed', sentence(error)];
    item.append(iconButton('restore', `Retry ${name}`, () => {
      item.remove();
      transfer(direction, name, run);
    }));
  }
  if (waiting.length) waiting.shift()();
  else running--;

  bar.remove();
  cancel.remove();
  unfinished.delete(controller);
  summarise();
  if (unfinished.size === 0) dispatchEvent(new Event('transferred'));
}
