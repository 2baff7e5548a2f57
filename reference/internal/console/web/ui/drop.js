// Taking files and whole folders that are dropped on an element.

import {notify} from './controls.js';
import {sentence} from './format.js';

// Without this, a drop outside a drop target would make the browser navigate to the file.
for (const type of ['dragover', 'drop']) {
  addEventListener(type, event => event.dataTransfer.types.includes('Files') && event.preventDefault());
}

/** Calls take(path, file) for each file, and take(path) for each empty folder. */
export function acceptDrops(element, take) {
  element.addEventListener('dragover', event => element.classList.toggle('dropping', event.dataTransfer.types.includes('Files')));
  element.addEventListener('dragleave', () => element.classList.remove('dropping'));
  element.addEventListener('drop', event => {
    element.classList.remove('dropping');
    for (const item of [...event.dataTransfer.items].filter(item => item.kind === 'file')) {
      const entry = item.webkitGetAsEntry();
      if (entry?.isDirectory) walk(entry, take).catch(error => notify(sentence(error), {failed: true}));
      else take(item.getAsFile().name, item.getAsFile());
    }
  });
  return element;
}

async function walk(entry, take) {
  if (entry.isFile) return take(entry.fullPath.slice(1), await new Promise((resolve, reject) => entry.file(resolve, reject)));
  const reader = entry.createReader();
  const read = () => new Promise((resolve, reject) => reader.readEntries(resolve, reject));
  let batch = await read();
  if (batch.length === 0) take(entry.fullPath.slice(1));
  for (; batch.length; batch = await read()) {
    for (const child of batch) await walk(child, take);
  }
}
