// Line icons, on a grid of 20 by 20.

const ring = (x, y, r) => `M${x - r} ${y}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`;

const paths = {
  home: 'M3 9l7-6 7 6v8h-5v-5H8v5H3z',
  folder: 'M2.5 4.5h5l2 2h8v9.5h-15z',
  file: 'M5 2.5h6l4 4v11H5zM11 2.5v4h4',
  box: 'M3 4h14v3.5H3zM4 7.5V16h12V7.5M8 10.5h4',
  trash: 'M3.5 5.5h13M8 5.5V3h4v2.5M5 5.5l1 11.5h8l1-11.5M8.5 9v5M11.5 9v5',
  tag: `M3 3h6.5l8 8-6.5 6.5-8-8z${ring(6.75, 6.75, 0.6)}`,
  share: `${ring(5, 10, 2)}${ring(15, 4.5, 2)}${ring(15, 15.5, 2)}M7 9l6-3.5M7 11l6 3.5`,
  inbox: 'M3 11l2-7h10l2 7v5H3zM3 11h4l1 2h4l1-2h4',
  group: `${ring(7.5, 6.5, 2.75)}M2 16.5c0-6 11-6 11 0M13 4c3 .5 3 4.5 0 5M15 12c2 .7 3 2.3 3 4.5`,
  person: `${ring(10, 6.5, 3)}M4 17c0-6.5 12-6.5 12 0`,
  upload: 'M10 13V3M6 7l4-4 4 4M3.5 13v4h13v-4',
  download: 'M10 3v10M6 9l4 4 4-4M3.5 13v4h13v-4',
  restore: 'M7 3.5L3.5 7 7 10.5M3.5 7H12a4.5 4.5 0 0 1 0 9H7',
  edit: 'M3.5 16.5l1-4 9-9 3 3-9 9zM11.5 5.5l3 3',
  link: 'M8 12l4-4M9 5.5l1.5-1.5a3.5 3.5 0 0 1 5.5 5L14.5 11M11 14.5L9.5 16a3.5 3.5 0 0 1-5.5-5L5.5 9',
  plus: 'M10 4v12M4 10h12',
  close: 'M5.5 5.5l9 9M14.5 5.5l-9 9',
  warning: 'M10 3l8 14H2zM10 8.5V12M10 14.4v.2',
};

export function icon(name) {
  const [svg, path] = ['svg', 'path'].map(tag => document.createElementNS('http://www.w3.org/2000/svg', tag));
  svg.setAttribute('viewBox', '0 0 20 20');
  svg.setAttribute('aria-hidden', true);
  svg.classList.add('icon', `icon-${name}`);
  path.setAttribute('d', paths[name]);
  svg.append(path);
  return svg;
}
