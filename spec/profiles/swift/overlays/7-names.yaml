overlay: 1.1.0
info:
  title: Swift's name_check
  version: '1'
actions:
  - target: $.components.schemas.Info.properties
    update:
      name_check:
        description: A request gets 400 if its path, decoded and from `/v1/` on, breaks one of these rules.
        type: object
        properties:
          forbidden_chars: {type: string}
          maximum_length: {$ref: '#/components/schemas/Count'}
          forbidden_regexp: {type: [string, 'null'], description: 'A regular expression, in the syntax of Python.'}
