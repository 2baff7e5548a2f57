overlay: 1.1.0
info:
  title: Swift's part numbers, deletion in the background, heartbeats of copies, expired objects and quoted ETags
  version: '1'
actions:
  - target: $.paths['/{account}/{container}/{object}']['head', 'get'].parameters
    update:
      - {$ref: '#/components/parameters/PartNumber'}
  - target: $.paths['/{account}/{container}/{object}']['head', 'get', 'post'].parameters
    update:
      - {$ref: '#/components/parameters/OpenExpired'}
  - target: $.paths['/{account}/{container}/{object}']
    update:
      head:
        responses:
          '206': {$ref: '#/components/responses/PartState'}
          '416': {$ref: '#/components/responses/RangeNotSatisfiable'}
      delete:
        parameters:
          - {$ref: '#/components/parameters/DeleteLater'}
      additionalOperations:
        COPY:
          parameters:
            - {$ref: '#/components/parameters/CopyHeartbeat'}
          responses:
            '202': {$ref: '#/components/responses/CopyReport'}
  - target: $.paths['/{account}/{container}']['put', 'post'].parameters
    update:
      - {$ref: '#/components/parameters/ContainerQuotesETags'}
  - target: $.paths['/{account}/{container}'].post.parameters
    update:
      - {$ref: '#/components/parameters/RemoveContainerQuotesETags'}
  - target: $.paths['/{account}'].post.parameters
    update:
      - {$ref: '#/components/parameters/AccountQuotesETags'}

  - target: $.components.parameters
    update:
      PartNumber:
        name: part-number
        in: query
        x-feature: part-numbers
        description: |
          Read only this entry of a static large object's manifest, counting from 1. The reply is
          a 206, or a 416 past the last part. It is refused with `Range`. Other objects ignore it.
        schema: {type: integer, minimum: 1}
        example: 2
      DeleteLater:
        name: async
        in: query
        x-feature: async-deletion
        description: |
          With `multipart-manifest=delete`, delete the manifest now and its segments later, and
          answer 204 without a report. The segments must be in one container, and none may be a
          static large object. They are listed and counted until they are deleted.
        schema: {type: string, enum: ['yes', 'true']}
        example: 'yes'
      CopyHeartbeat:
        name: heartbeat
        in: query
        x-hint: true
        description: |
          `on` lets the server answer 202 once it has found the source, and send spaces while it
          copies. A report follows, in the format that `Accept` asks for, with the real
          `Response Status`, and the `Etag` or the `Errors`. A PUT with `X-Copy-From`
          takes it too. `/info` does not say whether a server heeds it.
        schema: {type: string}
        example: 'on'
      OpenExpired:
        name: X-Open-Expired
        in: header
        x-feature: open-expired
        description: |
          `true` reaches an object or a segment that has expired, unless the server has already reclaimed it.
          A POST can then give it a later expiry. A temporary URL ignores this header.
        schema: {type: string, enum: ['true', 'false']}
        example: 'true'
      ContainerQuotesETags:
        name: X-Container-Rfc-Compliant-Etags
        in: header
        x-feature: quoted-etags
        description: |
          Whether every `ETag` of the container's objects is sent in quotes, as HTTP asks. An
          empty value leaves that to the account.
        schema: {type: string}
        example: 'true'
      RemoveContainerQuotesETags:
        name: X-Remove-Container-Rfc-Compliant-Etags
        in: header
        x-feature: quoted-etags
        description: Leaves the quoting of ETags to the account.
        schema: {type: string}
        example: x
      AccountQuotesETags:
        name: X-Account-Rfc-Compliant-Etags
        in: header
        x-feature: quoted-etags
        description: |
          Whether ETags are sent in quotes, in the containers that do not say. The account gives
          the setting back. An empty value leaves it to `etag_quoter.enable_by_default` of `/info`.
        schema: {type: string}
        example: 'true'

  - target: $.components.headers
    update:
      PartsCount:
        description: With `part-number`, how many parts the object has.
        schema: {$ref: '#/components/schemas/Count'}
      PartSize:
        required: true
        description: The size of the part.
        schema: {$ref: '#/components/schemas/Count'}
      QuotesETags:
        description: Whether the container's ETags are sent in quotes, if that is set.
        schema: {type: string, pattern: '^([Tt]rue|[Ff]alse)$'}
        example: 'True'

  - target: $.components.responses['ContainerState', 'ObjectListing', 'NoObjects'].headers
    update:
      X-Container-Rfc-Compliant-Etags: {$ref: '#/components/headers/QuotesETags'}
  - target: $.components.responses
    update:
      ObjectRanges:
        headers:
          X-Parts-Count: {$ref: '#/components/headers/PartsCount'}
      CopyReport:
        description: With `heartbeat=on`, a report of the copy follows. Otherwise a later write has already replaced the copy.
        x-outcomes: [reported]
        headers:
          X-Trans-Id: {$ref: '#/components/headers/RequestId'}
          X-Openstack-Request-Id: {$ref: '#/components/headers/RequestId'}
          Date: {$ref: '#/components/headers/Date'}
        content:
          '*/*':
            example: 'Response Status: 201 Created'
      PartState:
        description: With `part-number`, the headers that a GET of the part has.
        x-outcomes: [partial]
        headers:
          Content-Length: {$ref: '#/components/headers/PartSize'}
          Content-Range: {$ref: '#/components/headers/ContentRange'}
          ETag: {$ref: '#/components/headers/ETag'}
          X-Parts-Count: {$ref: '#/components/headers/PartsCount'}
          X-Trans-Id: {$ref: '#/components/headers/RequestId'}
          X-Openstack-Request-Id: {$ref: '#/components/headers/RequestId'}
          Date: {$ref: '#/components/headers/Date'}
