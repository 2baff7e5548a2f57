// A preview of a file's data. It is rendered as pixels or text, never as a document: HTML and
// SVG show as source.

import {readStart} from '../pithos/objects.js';
import {h} from '../ui/dom.js';
import {sentence, size} from '../ui/format.js';

const textLimit = 16 << 10;
const imageLimit = 16 << 20;
const imageWidth = 1200;

export async function preview(object, version) {
  if (object.bytes === 0) return h('p.dim', 'The file is empty.');
  const isImage = /^image\/(png|jpeg|gif|webp|avif|bmp)\b/.test(object.type) && object.bytes <= imageLimit;
  try {
    const reply = await readStart(object, version, isImage ? imageLimit : textLimit);
    return isImage ? await picture(await reply.blob()) : text(await reply.arrayBuffer(), object.bytes);
  } catch (error) {
    return h('p.dim', `No preview. ${sentence(error)}`);
  }
}

async function picture(blob) {
  const bitmap = await createImageBitmap(blob);
  const scale = Math.min(1, imageWidth / Math.max(bitmap.width, bitmap.height));
  const canvas = h('canvas.preview', {width: Math.ceil(bitmap.width * scale), height: Math.ceil(bitmap.height * scale), role: 'img', 'aria-label': 'The picture'});
  canvas.getContext('2d').drawImage(bitmap, 0, 0, canvas.width, canvas.height);
  bitmap.close();
  return canvas;
}

function text(data, bytes) {
  const decoded = new TextDecoder().decode(data, {stream: true}); // the range may end within a character
  if (/[\0\ufffd]/.test(decoded)) return h('p.dim', 'The data is not text. Download the file to open it.');
  return [h('pre.preview', {tabindex: 0}, decoded), bytes > textLimit && h('small', `The first ${size(textLimit)}.`)];
}
