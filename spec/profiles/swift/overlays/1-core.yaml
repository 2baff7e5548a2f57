overlay: 1.1.0
info:
  title: Swift, where it differs from Pithos on accounts, containers and plain objects
  version: '1'
actions:
  - target: $.info
    update:
      title: OpenStack Object Storage (Swift)
      version: '1'
      summary: Object storage with large objects, symlinks, expiry, temporary URLs, ACLs and versioning.
      description: |
        An **account** holds **containers**, and a container holds **objects**: data, a type
        and metadata.

        Start with `GET /auth/v1.0`, which exchanges a user and a key for a token and the URL
        of the account. Send the token as `X-Auth-Token` with every other request. `GET /info`
        says which optional features a server has, and its limits.

        **Names** are UTF-8, compared and sorted as bytes, and percent-encoded in URLs and in
        headers that name a container or an object. A `+` in a path is a plus.

        **Metadata** is headers that start with `X-Account-Meta-`, `X-Container-Meta-` or
        `X-Object-Meta-`. Keys ignore case, and their underscores become hyphens. Unless `/info`
        says otherwise, a resource has at most 90 keys, of 128 bytes each, with values of 256
        bytes, and 4096 bytes in all.

        **Dates** are RFC 1123 in headers and ISO 8601 in listings. Listings and counters may
        lag behind writes.

        **HTTP** is as in RFC 9110. Send a list, such as `If-Match`, on one line: a server should
        join repeated lines, but not all do. Trailers should not be taken for headers. Every
        reply should have a `Date`.

        Fields that start with `x-` say what OpenAPI cannot:

        | field | on | meaning |
        |---|---|---|
        | `x-outcomes` | response | The situations that this status may answer. Where two statuses share one, either is right. |
        | `x-feature` | operation, parameter | It works only on a server with this optional feature. |
        | `x-headers` | operation | Its parameters `Accept` and `Content-Type`, which OpenAPI ignores in `parameters`. |
        | `x-wildcard` | header | The `*` that ends the name stands for any key. |
        | `x-universal` | reply header | Every reply has it alike. |
        | `x-hint` | parameter | A server need not heed it. |
        | `x-spans-slashes` | path parameter | The value is the rest of the path, slashes included. |
        | `x-accepted-length` | path parameter | Every server takes this many bytes, though `maxLength` is more. |
        | `x-required-unless` | header | Required, unless the request has one of these headers. |
        | `x-when-missing` | request header | The outcome of leaving it out. |
        | `x-schema` | media type | The schema of `text/xml`. As `schema`, it would clash with that of `application/xml` in generated code. |
        | `x-only-when-asked` | media type | `manifest`: applies to `multipart-manifest=get` on a static large object, without `format`. |
        | `x-only-with` | media type of a request | The body has this schema only with one of these `?parameters`. Otherwise it is data. |
        | `x-serialized` | example | The example as it is sent. |
        | `x-other-methods` | document | The outcomes of a method that a path does not have. |
        | `x-acl-names` | document | Whether an ACL names another `user` as they sign in, or by their `account`. |
        | `x-signing-keys` | document | Whether temporary URLs and forms take the keys of the `account-or-container`, or only those of the `account`. |

  - description: What only Pithos has.
    target: $.paths['/']
    remove: true
  - target: $.paths.*.additionalOperations.MOVE
    remove: true
  - target: $.paths.*.*.parameters[?@['$ref'] == '#/components/parameters/Meta' || @['$ref'] == '#/components/parameters/MoveFrom']
    remove: true
  - target: $.paths['/{account}', '/{account}/{container}'].get.parameters[?@['$ref'] == '#/components/parameters/IfModifiedSince' || @['$ref'] == '#/components/parameters/IfUnmodifiedSince']
    remove: true
  - target: $.paths['/{account}', '/{account}/{container}'].get.responses['304']
    remove: true
  - target: $.paths['/{account}/{container}/{object}'].get.parameters[?@['$ref'] == '#/components/parameters/Format']
    remove: true
  - target: $.paths['/{account}/{container}/{object}'].get['x-headers']
    remove: true
  - target: $.paths.*.additionalOperations.COPY.parameters[?@['$ref'] == '#/components/parameters/ObjectManifest']
    remove: true
  - target: $.paths['/{account}/{container}/{object}'].post['parameters', 'x-headers', 'requestBody']
    remove: true
  - target: $.paths['/{account}/{container}/{object}'].post.responses['204', '411', '416']
    remove: true
  - target: $.paths['/{account}/{container}/{object}'].head.responses['204']
    remove: true
  - target: $.paths['/{account}', '/{account}/{container}'].post.responses['202']
    remove: true
  - target: $.components.parameters['Meta', 'MoveFrom', 'ContentRange', 'UpdateLength', 'UpdateType']
    remove: true
  - target: $.components.parameters.UploadType['x-required-unless', 'x-when-missing']
    remove: true
  - target: $.components.parameters.Container['x-accepted-length']
    remove: true
  - target: $.components.headers['AccountBytesRemaining', 'AccountLastLogin', 'ContainerBlockSize', 'ContainerBlockHash', 'ContainerObjectMeta']
    remove: true
  - target: $.components.headers.UploadETag['x-required-unless']
    remove: true
  - target: $.components.responses.*.headers['X-Account-Bytes-Remaining', 'X-Account-Last-Login', 'X-Container-Block-Size', 'X-Container-Block-Hash', 'X-Container-Object-Meta']
    remove: true
  - target: $.components.responses['AccountState', 'ContainerListing', 'NoContainers', 'ContainerState', 'ObjectListing', 'NoObjects'].headers['Last-Modified']
    remove: true
  - target: $.components.headers.AccountLastModified
    remove: true
  - target: $.components.responses['Updated', 'UpdateDoesNotFit']
    remove: true
  - target: $.components.responses.ObjectData.content['application/json', 'application/xml', 'text/xml']
    remove: true
  - target: $.components.responses['ContainerListing', 'ObjectListing'].content['text/*']
    remove: true
  - target: $.components.responses.ContainerListing.content['application/json']
    remove: true
  - target: $.components.responses.ObjectListing.content['application/json'].example[1].x_object_meta_colour
    remove: true
  - target: $.components.schemas['BlockHashes', 'Hashmap', 'HashmapXML']
    remove: true
  - target: $.components.schemas['ContainerEntry', 'ObjectEntry'].patternProperties
    remove: true
  - target: $.components.schemas.ContainerEntry.required[?@ == 'last_modified']
    remove: true
  - target: $.components.schemas.ObjectEntry.properties['content_encoding', 'content_disposition', 'x_object_manifest']
    remove: true
  - target: $.components.examples.HashmapXML
    remove: true
  - target: $.components.responses.BadRequest['x-outcomes'][?@ == 'bad-update']
    remove: true

  - target: $.tags[?@.name == 'object']
    update:
      description: An object's data and metadata.

  - description: Every operation on an account, a container or an object.
    target: $.paths.*['head', 'get', 'put', 'post', 'delete']
    update:
      parameters:
        - {$ref: '#/components/parameters/TransIdExtra'}
        - {$ref: '#/components/parameters/ServiceToken'}
  - target: $.paths.*['head', 'get']
    update:
      parameters:
        - {$ref: '#/components/parameters/Newest'}

  - target: $.paths['/{account}']
    update:
      get:
        parameters:
          - {$ref: '#/components/parameters/EndMarker'}
          - {$ref: '#/components/parameters/Reverse'}
          - {$ref: '#/components/parameters/Prefix'}
          - {$ref: '#/components/parameters/Delimiter'}
        responses:
          '412': {$ref: '#/components/responses/Malformed'}
      post:
        summary: Change an account's metadata
        description: Keys that are not sent stay. An empty value removes its key.
        parameters:
          - {$ref: '#/components/parameters/RemoveAccountMeta'}
        responses:
          '204': {$ref: '#/components/responses/Changed'}

  - target: $.paths['/{account}/{container}']
    update:
      head:
        summary: Read a container's counters and metadata
      get:
        parameters:
          - {$ref: '#/components/parameters/EndMarker'}
          - {$ref: '#/components/parameters/Reverse'}
        responses:
          '412': {$ref: '#/components/responses/Malformed'}
      put:
        description: On a container that exists, acts as a POST.
        parameters:
          - {$ref: '#/components/parameters/RemoveContainerMeta'}
      post:
        summary: Change a container's metadata
        description: Keys that are not sent stay. An empty value removes its key.
        parameters:
          - {$ref: '#/components/parameters/RemoveContainerMeta'}
        responses:
          '204': {$ref: '#/components/responses/Changed'}

  - target: $.paths['/{account}/{container}/{object}']
    update:
      head:
        parameters:
          - {$ref: '#/components/parameters/IfMatch'}
          - {$ref: '#/components/parameters/IfNoneMatch'}
          - {$ref: '#/components/parameters/IfModifiedSince'}
          - {$ref: '#/components/parameters/IfUnmodifiedSince'}
        responses:
          '304': {$ref: '#/components/responses/NotModified'}
          '412': {$ref: '#/components/responses/PreconditionFailed'}
      get:
        summary: Read an object's data
        description: Gives the data, with the headers of a HEAD.
      put:
        summary: Write an object, or copy one here
        description: |
          Replaces any object of that name, metadata and all. An upload that is refused or
          cut short changes nothing. With `X-Copy-From`, send an empty body: the request then
          acts as a COPY to this URL.
        parameters:
          - {$ref: '#/components/parameters/DetectContentType'}
          - {$ref: '#/components/parameters/OnlyIfNew'}
          - {$ref: '#/components/parameters/Expect'}
          - {$ref: '#/components/parameters/CopyFromAccount'}
          - {$ref: '#/components/parameters/CopyRange'}
          - {$ref: '#/components/parameters/FreshMetadata'}
          - {$ref: '#/components/parameters/SourceIfMatch'}
          - {$ref: '#/components/parameters/SourceIfModifiedSince'}
          - {$ref: '#/components/parameters/SourceIfUnmodifiedSince'}
        responses:
          '202': {$ref: '#/components/responses/Overtaken'}
          '304': {$ref: '#/components/responses/SourceNotModified'}
          '408': {$ref: '#/components/responses/TimedOut'}
          '412': {$ref: '#/components/responses/UploadRefused'}
          '413': {$ref: '#/components/responses/TooLarge'}
      post:
        summary: Replace an object's metadata
        description: |
          Metadata keys and `X-Object-Manifest` that are not sent are removed. The data stays,
          and so does the type unless one is sent. Servers differ on `Content-Encoding`,
          `Content-Disposition` and `X-Delete-At`, so send again those that you want.
        x-headers:
          - {$ref: '#/components/parameters/CopyType'}
        parameters:
          - {$ref: '#/components/parameters/ContentEncoding'}
          - {$ref: '#/components/parameters/ContentDisposition'}
          - {$ref: '#/components/parameters/ObjectManifest'}
          - {$ref: '#/components/parameters/ObjectMeta'}
      additionalOperations:
        COPY:
          description: |
            The copy replaces any object at `Destination`. It has the source's data, type and
            metadata, with what is sent laid over them. A large object or a symlink is copied
            as the data that it reads as, unless a parameter asks for the thing itself.
          parameters:
            - {$ref: '#/components/parameters/DestinationAccount'}
            - {$ref: '#/components/parameters/FreshMetadata'}
            - {$ref: '#/components/parameters/SourceIfMatch'}
            - {$ref: '#/components/parameters/SourceIfModifiedSince'}
            - {$ref: '#/components/parameters/SourceIfUnmodifiedSince'}
            - {$ref: '#/components/parameters/TransIdExtra'}
            - {$ref: '#/components/parameters/ServiceToken'}
          responses:
            '201': {$ref: '#/components/responses/ObjectCreated'}
            '304': {$ref: '#/components/responses/SourceNotModified'}
            '412': {$ref: '#/components/responses/CopyRefused'}

  - target: $.paths
    update:
      /auth/v1.0:
        servers:
          - url: '{origin}'
            variables:
              origin: {default: 'http://127.0.0.1:8080'}
        get:
          operationId: signIn
          tags: [sign-in]
          summary: Sign in
          description: Gives a token and the URL of the user's account. A server may leave sign-ins to another system.
          security: []
          parameters:
            - {$ref: '#/components/parameters/AuthUser'}
            - {$ref: '#/components/parameters/AuthKey'}
          responses:
            '200': {$ref: '#/components/responses/SignedIn'}
            '204': {$ref: '#/components/responses/SignedIn'}
            '400': {$ref: '#/components/responses/BadRequest'}
            '401': {$ref: '#/components/responses/Unauthorized'}
            '403':
              description: The user or the key is missing or wrong. Most servers say so with 401.
              x-outcomes: [unauthenticated, no-credentials]
            '503': {$ref: '#/components/responses/Unavailable'}
      /info:
        servers:
          - url: '{origin}'
            variables:
              origin: {default: 'http://127.0.0.1:8080'}
        get:
          operationId: getInfo
          x-feature: info
          tags: [discovery]
          summary: List optional features and limits
          description: Its URL is the account's, with `/info` in place of `/v1/{account}`.
          security: []
          responses:
            '200': {$ref: '#/components/responses/Info'}
            '503': {$ref: '#/components/responses/Unavailable'}
      /endpoints/{path}:
        servers:
          - url: '{origin}'
            variables:
              origin: {default: 'http://127.0.0.1:8080'}
        get:
          operationId: listEndpoints
          x-feature: endpoints
          tags: [discovery]
          summary: List where something is stored
          description: It needs no token, so a server has it only if its operator has switched it on.
          security: []
          parameters:
            - name: path
              in: path
              required: true
              description: '`account`, `account/container` or `account/container/object`, which need not exist.'
              schema: {type: string}
              x-spans-slashes: true
              example: test/photos/athens.jpg
          responses:
            '200': {$ref: '#/components/responses/Endpoints'}
            '201': {$ref: '#/components/responses/Endpoints'}
            '503': {$ref: '#/components/responses/Unavailable'}
  - target: $.tags
    update:
      - {name: discovery, description: What a server has and where.}

  - description: A COPY may be refused for its missing Destination first.
    target: $['x-other-methods']
    update:
      '412': [undefined-method]

  - target: $.security
    update:
      - storageToken: []
  - target: $.components.securitySchemes
    update:
      storageToken:
        type: apiKey
        in: header
        name: X-Storage-Token
        description: The older name of `X-Auth-Token`.

  - target: $.components.parameters
    update:
      Prefix:
        description: Return only names that start with exactly these bytes.
      Delimiter:
        description: |
          Roll up names that contain this character after `prefix` into one folder entry: the
          name up to and including the delimiter.
      Path:
        description: |
          Return the objects directly in this folder. Servers differ on whether folder entries
          come too, so prefer `prefix` and `delimiter`.
      Format:
        description: The format of the listing. Overrides `Accept`.
        schema: {enum: [plain]}
      EndMarker:
        name: end_marker
        in: query
        description: Return only names that sort before this one, which need not exist.
        schema: {type: string}
        example: 2012/
      Reverse:
        name: reverse
        in: query
        description: List in descending order. `marker` is still where the listing starts, and `end_marker` where it stops.
        schema: {type: string, enum: ['true', 'false']}
        example: 'true'
      TransIdExtra:
        name: X-Trans-Id-Extra
        in: header
        description: Its first 32 characters are added to the end of the reply's `X-Trans-Id`.
        schema: {type: string}
        example: backup-17
      ServiceToken:
        name: X-Service-Token
        in: header
        x-hint: true
        description: A service's token, sent beside the user's. It grants nothing alone.
        schema: {type: string}
        example: 8rLqzV0pX3aT
      Newest:
        name: X-Newest
        in: header
        x-hint: true
        description: '`true` asks every replica, and answers from the latest.'
        schema: {type: string}
        example: 'true'
      RemoveAccountMeta:
        name: X-Remove-Account-Meta-*
        in: header
        x-wildcard: true
        description: Removes this key, whatever the value.
        schema: {type: string}
        example: x
      RemoveContainerMeta:
        name: X-Remove-Container-Meta-*
        in: header
        x-wildcard: true
        description: Removes this key, whatever the value.
        schema: {type: string}
        example: x
      Range:
        description: |
          One or more ranges, counted from 0: `first-last` with both ends included, `first-`
          to the end, or `-n` for the last n bytes. More than 50, more than 3 that overlap, or
          more than 8 out of order get 416.
      UploadType:
        description: The object's type. Without it, the server guesses from the name.
      CopyType:
        description: A new type for the object.
      UploadETag:
        description: The MD5 of the body in hex, or a static large object's ETag, for the server to check.
      DetectContentType:
        name: X-Detect-Content-Type
        in: header
        description: '`true` has the server guess the type from the name, whatever `Content-Type` says.'
        schema: {type: string}
        example: 'true'
      OnlyIfNew:
        name: If-None-Match
        in: header
        description: Answer 412 if the object exists.
        schema: {type: string, const: '*'}
      Expect:
        name: Expect
        in: header
        description: The client holds back the body until the server sends `100 Continue`, or refuses.
        schema: {type: string, const: 100-continue}
      CopyRange:
        name: Range
        in: header
        description: With `X-Copy-From`, copies only these bytes.
        schema: {type: string}
        example: bytes=0-4
      FreshMetadata:
        name: X-Fresh-Metadata
        in: header
        description: '`true` leaves the source''s metadata keys out of the copy.'
        schema: {type: string}
        example: 'true'
      SourceIfMatch:
        name: If-Match
        in: header
        description: On a copy, answer 412 unless the source's ETag is one of these. Not every server heeds it.
        schema: {type: string}
        example: '"95d17722e0a9b2040074136bcc83ce73"'
      SourceIfModifiedSince:
        name: If-Modified-Since
        in: header
        description: On a copy, answer 304 unless the source has changed after this time. Not every server heeds it.
        schema: {$ref: '#/components/schemas/HTTPDate'}
      SourceIfUnmodifiedSince:
        name: If-Unmodified-Since
        in: header
        description: On a copy, answer 412 if the source has changed after this time. Not every server heeds it.
        schema: {$ref: '#/components/schemas/HTTPDate'}
      CopyFromAccount:
        name: X-Copy-From-Account
        in: header
        description: The account of `X-Copy-From`, as in its URL. The user must be allowed to read the source.
        schema: {type: string}
        example: test2
      DestinationAccount:
        name: Destination-Account
        in: header
        description: The account of `Destination`, as in its URL. The user must be allowed to write there.
        schema: {type: string}
        example: test2

  - target: $.components.headers
    update:
      AccountObjectCount:
        required: true
        description: How many objects the account holds.
      LastModified:
        description: When the data or the metadata last changed.
      ETag:
        description: |
          The MD5 of the data, bare. For a large object, in double quotes, the MD5 of its
          segments' ETags joined.
      UploadETag:
        required: true
        description: The ETag of what was stored.
      ObjectSize:
        description: The size of the object.
      ContentLength:
        description: The size of the body. A multipart reply or a very large object may leave it out.
      ContentType:
        description: The object's type or, for several ranges, the type of the body.
      StorageToken:
        description: The same as `X-Auth-Token`.
        schema: {type: string, minLength: 1}
        example: 8rLqzV0pX3aT
      Timestamp:
        required: true
        description: When it was made, in seconds since 1970.
        schema: {type: string, pattern: '^\d+(\.\d+)?$'}
        example: '1306834200.00000'
      AcceptRanges:
        required: true
        description: The unit of ranges.
        schema: {type: string, pattern: '^bytes$'}
        example: bytes
      CopiedFrom:
        description: A copy's source, as `container/object`.
        schema: {type: string}
        example: photos/athens.jpg
      CopiedFromAccount:
        description: The account of a copy's source.
        schema: {type: string}
        example: test
      CopiedFromLastModified:
        description: When a copy's source last changed, as an HTTP date or in seconds since 1970.
        schema: {type: string}
        example: Tue, 31 May 2011 09:30:00 GMT

  - target: $.components.responses['AccountState', 'ContainerListing', 'NoContainers', 'ContainerState', 'ObjectListing', 'NoObjects', 'ObjectState', 'ObjectData', 'ObjectRanges'].headers
    update:
      X-Timestamp: {$ref: '#/components/headers/Timestamp'}
  - target: $.components.responses['ObjectState', 'ObjectData'].headers
    update:
      Accept-Ranges: {$ref: '#/components/headers/AcceptRanges'}
  - target: $.components.responses
    update:
      SignedIn:
        headers:
          X-Storage-Token: {$ref: '#/components/headers/StorageToken'}
      ContainerListing:
        content:
          application/json:
            schema:
              type: array
              items:
                anyOf:
                  - {$ref: '#/components/schemas/ContainerEntry'}
                  - {$ref: '#/components/schemas/FolderEntry'}
            example:
              - {name: photos, count: 2, bytes: 28, last_modified: '2011-05-31T09:30:00.000000'}
      ObjectState:
        description: The object's state is in the headers.
      ObjectData:
        description: The data.
      ObjectCreated:
        headers:
          X-Copied-From: {$ref: '#/components/headers/CopiedFrom'}
          X-Copied-From-Account: {$ref: '#/components/headers/CopiedFromAccount'}
          X-Copied-From-Last-Modified: {$ref: '#/components/headers/CopiedFromLastModified'}
      Changed:
        description: The metadata is changed.
        x-outcomes: [ok]
      LengthRequired:
        description: The body has no `Content-Length` and is not chunked.
        content:
          '*/*':
            example: send Content-Length
      Malformed:
        description: The request is invalid. Some servers say so with 400.
        x-outcomes: [invalid]
        content:
          '*/*':
            example: Destination must have the form container/object
      UploadRefused:
        description: '`If-None-Match: *` or a condition on the source of a copy does not hold, or the request is invalid.'
        x-outcomes: [precondition-failed, invalid]
        content:
          '*/*':
            example: the object exists
      CopyRefused:
        description: A condition on the source does not hold, or the request is invalid. Nothing is copied.
        x-outcomes: [precondition-failed, invalid]
        content:
          '*/*':
            example: precondition failed
      SourceNotModified:
        description: The source of a copy has not changed since `If-Modified-Since`. Nothing is copied.
        x-outcomes: [not-modified]
      Overtaken:
        description: A write to the same name that began later has already replaced this one. With `heartbeat=on`, a report follows.
        content:
          '*/*':
            example: accepted
      TimedOut:
        description: The client stopped sending its body. Nothing is stored.
        x-outcomes: [timed-out]
        content:
          '*/*':
            example: no data came for too long
      TooLarge:
        description: The object or the manifest is beyond a limit in `/info`.
        x-outcomes: [too-large]
        content:
          '*/*':
            example: the limit is 5368709122 bytes
      Info:
        description: A key for each feature, and the core's limits under `swift`.
        x-outcomes: [ok]
        content:
          application/json:
            schema: {$ref: '#/components/schemas/Info'}
            example:
              swift: {max_file_size: 5368709122, max_meta_count: 90}
              slo: {max_manifest_segments: 1000}
              tempurl: {methods: [GET, HEAD, PUT], allowed_digests: [sha256]}
      Endpoints:
        description: A URL for each replica.
        x-outcomes: [ok]
        content:
          application/json:
            schema:
              oneOf:
                - {type: array, minItems: 1, items: {type: string, pattern: '^https?://'}}
                - type: object
                  required: [endpoints]
                  properties:
                    endpoints: {description: 'For a path that starts with `v2/`, the list is here.'}
            example: ['http://127.0.0.1:6200/d1/7/test/photos/athens.jpg']

  - description: /info may raise the limit of a page.
    target: $.components..maxItems
    remove: true
  - target: $.components.schemas
    update:
      Names:
        description: One name to a line.
      ObjectPath:
        description: '`/container/object`, percent-encoded. The first slash is optional.'
        pattern: '^/?[^/]+/.+$'
      AccountXML:
        properties:
          subdir:
            type: array
            items:
              type: object
              required: [name]
              properties:
                name: {type: string, xml: {attribute: true}}
      Strings:
        type: array
        items: {type: string}
      Info:
        type: object
        required: [swift]
        properties:
          swift:
            type: object
            properties:
              max_file_size: {$ref: '#/components/schemas/Count'}
              max_meta_count: {$ref: '#/components/schemas/Count'}
              max_meta_name_length: {$ref: '#/components/schemas/Count'}
              max_meta_value_length: {$ref: '#/components/schemas/Count'}
              max_meta_overall_size: {$ref: '#/components/schemas/Count'}
              max_container_name_length: {$ref: '#/components/schemas/Count'}
              max_object_name_length: {$ref: '#/components/schemas/Count'}
              account_listing_limit: {$ref: '#/components/schemas/Count'}
              container_listing_limit: {$ref: '#/components/schemas/Count'}
              strict_cors_mode: {type: boolean}
          slo:
            type: object
            properties:
              max_manifest_segments: {$ref: '#/components/schemas/Count'}
              min_segment_size: {$ref: '#/components/schemas/Count'}
          symlink:
            type: object
            properties:
              symloop_max: {$ref: '#/components/schemas/Count'}
          tempurl:
            type: object
            properties:
              methods: {$ref: '#/components/schemas/Strings'}
              allowed_digests: {$ref: '#/components/schemas/Strings'}
          formpost:
            type: object
            properties:
              allowed_digests: {$ref: '#/components/schemas/Strings'}
          bulk_delete:
            type: object
            properties:
              max_deletes_per_request: {$ref: '#/components/schemas/Count'}
          bulk_upload: {type: object}
          versioned_writes:
            type: object
            properties:
              allowed_flags: {$ref: '#/components/schemas/Strings'}
