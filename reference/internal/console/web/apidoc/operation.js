// One operation: its request, and each of its replies.

import {h} from '../ui/dom.js';
import {inline, markdown} from './markdown.js';
import {examplesOf, facts, fieldRow, properties, typeOf} from './schema.js';

const locations = {path: 'Path', query: 'Query', header: 'Request headers', cookie: 'Cookies'};

export const methodBadge = method => h('span.method', {'data-method': method}, method);

const bodies = (content = {}) => Object.entries(content).map(([type, body]) =>
  h('div.body', h('code.key', type), ' ', h('small', typeOf(body.schema)), facts(body), properties(body.schema), examplesOf(body).map(example => h('pre', example))));

/** A document has hundreds of replies, so a reply's details are built when it is first opened. */
function reply([status, response]) {
  const [gist, ...rest] = (response.description ?? '').split(/\n\s*\n/);
  const headers = Object.entries(response.headers ?? {});
  const element = h('details.reply', h('summary', h('span.status', {'data-class': status[0]}, status), h('span', inline(gist))));
  element.addEventListener('toggle', () => element.append(h('div',
    markdown(rest.join('\n\n')), facts(response),
    headers.length > 0 && [h('h4', 'Headers'), headers.map(([name, header]) => fieldRow(name, header))],
    response.content ? [h('h4', 'Body'), bodies(response.content)] : h('p.dim', 'No body.'))), {once: true});
  return element;
}

export function operationSection(operation) {
  const {id, method, base, path, summary, description, parameters, requestBody, responses = {}, isOpen} = operation;
  return h('section.card.padded.operation', {id},
    h('h3', h('a', {href: `#${id}`}, summary ?? id)),
    h('p.endpoint', methodBadge(method), h('code', h('span.dim', base), path), isOpen && h('span.badge', 'No token')),
    markdown(description), facts(operation),
    Object.entries(locations).map(([location, title]) => {
      const rows = parameters.filter(parameter => parameter.in === location).map(parameter => fieldRow(parameter.name, parameter));
      return rows.length > 0 && [h('h4', title), rows];
    }),
    requestBody && [h('h4', 'Request body'), markdown(requestBody.description), bodies(requestBody.content)],
    h('h4', 'Replies'), Object.entries(responses).map(reply));
}
