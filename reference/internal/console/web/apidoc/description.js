// Reading an OpenAPI document.

const methods = ['get', 'head', 'put', 'post', 'delete', 'options', 'patch', 'trace', 'query'];

/** Replaces each $ref with its target. A $ref to a schema is kept, to be shown as a link. An x-schema becomes the schema. */
export function resolveRefs(api) {
  const target = ref => ref.split('/').slice(1).reduce((node, key) => node[key.replaceAll('~1', '/').replaceAll('~0', '~')], api);
  const resolve = node => {
    if (Array.isArray(node)) return node.map(resolve);
    if (node === null || typeof node !== 'object') return node;
    const {$ref, ...rest} = node;
    if (typeof $ref === 'string' && !$ref.startsWith('#/components/schemas/')) return resolve({...target($ref), ...rest});
    return Object.fromEntries(Object.entries(node).map(([key, value]) => [key === 'x-schema' ? 'schema' : key, resolve(value)]));
  };
  return resolve(api);
}

/** Returns every operation in the document's order. An operation's parameters include its path's and its x-headers. */
export function operationsOf(api) {
  return Object.entries(api.paths).flatMap(([path, item]) => {
    const found = Object.entries(item).flatMap(([key, value]) => {
      if (key === 'additionalOperations') return Object.entries(value);
      return methods.includes(key) ? [[key.toUpperCase(), value]] : [];
    });
    return found.map(([method, {'x-headers': headers = [], ...operation}]) => {
      const own = [...operation.parameters ?? [], ...headers];
      const inherited = (item.parameters ?? []).filter(shared => !own.some(p => p.name === shared.name && p.in === shared.in));
      const server = (operation.servers ?? item.servers ?? api.servers)?.[0].url ?? '';
      const security = operation.security ?? api.security ?? [];
      return {
        ...operation, method, path, base: server.replace('{origin}', ''),
        id: operation.operationId ?? method + path, topic: operation.tags?.[0] ?? 'operations',
        parameters: [...inherited, ...own],
        isOpen: security.length === 0,
      };
    });
  });
}
