overlay: 1.1.0
info:
  title: A listing in no acceptable format
  version: '1'
actions:
  - target: $.paths['/{account}', '/{account}/{container}'].get.responses
    update:
      '406': {$ref: '#/components/responses/NotAcceptable'}
  - target: $.components.responses
    update:
      NotAcceptable:
        description: '`Accept` allows none of the formats of a listing.'
        x-outcomes: [not-acceptable]
        content:
          '*/*':
            example: a listing is text/plain, application/json, application/xml or text/xml
