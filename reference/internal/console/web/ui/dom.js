// Building elements. A string only ever becomes a text node or an attribute, and never markup.

const present = children => children.flat(Infinity).filter(child => child || child === 0);

/** Builds an element: h('a.quiet', {href, onclick}, 'text', child). The attributes are optional, and falsy children other than 0 are skipped. */
export function h(selector, ...children) {
  const [tag, ...classes] = selector.split('.');
  const element = document.createElement(tag);
  if (classes.length) element.classList.add(...classes);
  const attributes = children[0]?.constructor === Object ? children.shift() : {};
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith('on')) element.addEventListener(name.slice(2), value);
    else if (value !== false && value !== undefined) element.setAttribute(name, value === true ? '' : value);
  }
  return fill(element, children);
}

export function fill(element, ...children) {
  element.replaceChildren(...present(children));
  return element;
}

export function focusHeading(options) {
  const heading = document.querySelector('main h1');
  heading?.setAttribute('tabindex', -1);
  heading?.focus(options);
}
