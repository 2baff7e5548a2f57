// Schemas, examples and x- fields, in words.

import {h} from '../ui/dom.js';
import {markdown} from './markdown.js';

const show = value => (typeof value === 'string' ? value : JSON.stringify(value, null, 2));

const joined = (parts, separator) => parts.flatMap((part, i) => (i ? [separator, part] : [part]));

const codes = values => joined([values].flat().map(value => h('code', show(value) || '(empty)')), ', ');

export function typeOf(schema = {}) {
  if (schema.$ref) {
    const name = schema.$ref.split('/').pop();
    return h('a', {href: `#schema-${name}`}, name);
  }
  const choices = schema.oneOf ?? schema.anyOf;
  if (choices) return joined(choices.map(typeOf), ' or ');
  if (schema.allOf) return joined(schema.allOf.map(typeOf), ' and ');
  if (schema.prefixItems) return ['[', joined(schema.prefixItems.map(typeOf), ', '), ']'];
  if (schema.items) return ['array of ', typeOf(schema.items)];
  return [schema.type ?? []].flat().join(' or ');
}

const keywords = {
  enum: 'One of', const: 'Always', default: 'Default', minimum: 'Minimum', maximum: 'Maximum', minLength: 'Shortest', maxLength: 'Longest',
  minItems: 'Fewest items', maxItems: 'Most items', format: 'Format', pattern: 'Pattern',
};

// The document's introduction explains these extensions. Any other extension is shown by its name.
const extensions = {
  'x-outcomes': 'Outcomes', 'x-wildcard': '* stands for any key', 'x-hint': 'A server need not heed it', 'x-spans-slashes': 'May contain slashes',
  'x-accepted-length': 'Bytes that every server takes', 'x-required-unless': 'Required unless there is', 'x-when-missing': 'Outcome if missing',
  'x-only-when-asked': 'Only when asked for as', 'x-feature': 'Needs the feature', 'x-universal': 'Alike in every reply',
};

/** Lists the constraints of a node's schema, and the node's x- fields. */
export function facts(node, schema = node.schema ?? {}) {
  const items = [
    ...Object.entries(keywords).filter(([key]) => key in schema).map(([key, label]) => h('li', `${label} `, codes(schema[key]))),
    ...Object.entries(node).filter(([key]) => key.startsWith('x-') && key !== 'x-serialized').map(([key, value]) =>
      h('li', {title: key}, extensions[key] ?? key, value !== true && [' ', codes(value)])),
  ];
  return items.length > 0 && h('ul.facts', items);
}

export function examplesOf(node) {
  const named = Object.values(node.examples ?? {}).map(e => e?.['x-serialized'] ?? e?.serializedValue ?? e?.value ?? e?.dataValue ?? e);
  return [node['x-serialized'] ?? node.example, ...named].filter(value => value !== undefined).map(show);
}

/** Renders a parameter, a header or a property. */
export function fieldRow(name, node, schema = node.schema, required = node.required === true) {
  const examples = examplesOf(node);
  return h('div.entry',
    h('div', h('code.key', name), h('small', typeOf(schema), required && h('span.required', 'required'), node.deprecated && h('span.required', 'deprecated'))),
    h('div', markdown(node.description), facts(node, schema), examples.length > 0 && h('ul.facts', h('li', 'Example ', codes(examples))), properties(schema)));
}

export function properties(schema = {}) {
  const own = Object.entries({...schema.properties, ...schema.patternProperties});
  const parts = [schema.items, ...(schema.oneOf ?? schema.anyOf ?? schema.allOf ?? [])].filter(Boolean);
  return [own.map(([name, property]) => fieldRow(name, property, property, schema.required?.includes(name) ?? false)), parts.map(part => properties(part))];
}

export const schemaSection = (name, schema) =>
  h('section.card.padded', {id: `schema-${name}`}, h('h3', name, ' ', h('small', typeOf(schema))),
    markdown(schema.description), facts(schema, schema), properties(schema), examplesOf(schema).map(example => h('pre', example)));
