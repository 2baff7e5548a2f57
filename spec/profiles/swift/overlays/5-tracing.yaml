overlay: 1.1.0
info:
  title: The headers of every Swift reply
  version: '1'
actions:
  - target: $.components.headers
    update:
      RequestId:
        required: true
        x-universal: true
        description: Unique to the request. Quote it when you report a problem.
        schema: {type: string, minLength: 1}
        example: tx5f0c1d2e3a4b69788796a-004de4b518
      Date:
        required: true
        x-universal: true
        description: The server's time.
        schema: {$ref: '#/components/schemas/HTTPDate'}
  - target: $.components.responses.*
    update:
      headers:
        X-Trans-Id: {$ref: '#/components/headers/RequestId'}
        X-Openstack-Request-Id: {$ref: '#/components/headers/RequestId'}
        Date: {$ref: '#/components/headers/Date'}
  - description: These may come from another system, or from a proxy.
    target: $.components.responses['SignedIn', 'Info', 'Endpoints', 'Unavailable'].headers['X-Trans-Id', 'X-Openstack-Request-Id', 'Date']
    remove: true
