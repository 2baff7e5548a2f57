openapi: 3.2.0
info:
  title: Pithos
  version: '0.2'
  summary: Object storage with block hashmaps, partial updates, MOVE and metadata queries.
  description: |
    Pithos is GRNET's extension of the OpenStack Swift API. An **account** holds
    **containers**, and a container holds **objects**: data, a type and metadata.

    Start with `GET /`, which exchanges a user and a key for a token and the URL of
    the account. Send the token as `X-Auth-Token` with every other request.

    **Names** are UTF-8, compared and sorted as bytes, and percent-encoded in URLs.
    Their length limits count bytes. A `+` in a path is a plus.

    **Metadata** is headers that start with `X-Account-Meta-`, `X-Container-Meta-` or
    `X-Object-Meta-`. The server normalises the key that follows: underscores become
    hyphens, and each word is capitalised, so `my_key` comes back as `My-Key`. JSON and
    XML listings give the whole header name in lower case with underscores:
    `x_object_meta_my_key`.

    **Dates** are RFC 1123 in headers and ISO 8601 in listings.

    **HTTP** is as in RFC 9110. Send a list, such as `If-Match`, on one line: a server should
    join repeated lines, but not all do. Trailers should not be taken for headers. Every
    reply should have a `Date`.

    **By convention**, clients keep a user's files in the container `pithos`, with `/`
    between folders. A tag is a metadata key, and `X-Object-Meta-Trash: true` puts an
    object in the trash. `X-Container-Object-Meta` lists the tags, and `meta` finds
    the objects that have one.

    Fields that start with `x-` say what OpenAPI cannot:

    | field | on | meaning |
    |---|---|---|
    | `x-outcomes` | response | The situations that this status may answer. Where two statuses share one, either is right. |
    | `x-headers` | operation | Its parameters `Accept` and `Content-Type`, which OpenAPI ignores in `parameters`. |
    | `x-wildcard` | header | The `*` that ends the name stands for any key. |
    | `x-hint` | parameter | A server need not heed it. |
    | `x-spans-slashes` | path parameter | The value is the rest of the path, slashes included. |
    | `x-accepted-length` | path parameter | Every server takes this many bytes, though `maxLength` is more. |
    | `x-required-unless` | header | Required, unless the request has one of these headers. |
    | `x-when-missing` | request header | The outcome of leaving it out. |
    | `x-schema` | media type | The schema of `text/xml`. As `schema`, it would clash with that of `application/xml` in generated code. |
    | `x-only-when-asked` | media type | Applies when `format` has this value or `Accept` is this type; otherwise the body is data. |
    | `x-any-type` | media type | When asked for, the body may come under the object's own `Content-Type`. |
    | `x-serialized` | example | The example as it is sent. |
    | `x-other-methods` | document | The outcomes of a method that a path does not have. |

servers:
  - url: '{origin}/v1'
    variables:
      origin:
        default: http://127.0.0.1:8080

security:
  - token: []

tags:
  - {name: sign-in, description: Getting a token.}
  - {name: account, description: An account and its list of containers.}
  - {name: container, description: A container and its list of objects.}
  - {name: object, description: 'An object''s data, metadata and hashmap.'}

x-other-methods:
  '400': [undefined-method, unknown-method]
  '405': [undefined-method, unknown-method]
  '501': [unknown-method]

paths:
  /:
    get:
      operationId: signIn
      tags: [sign-in]
      summary: Sign in
      description: |
        Gives a token and the URL of the user's account. A server may answer users whom
        it does not know with a guest account, and may leave real sign-ins to another
        system.
      security: []
      parameters:
        - $ref: '#/components/parameters/AuthUser'
        - $ref: '#/components/parameters/AuthKey'
      responses:
        '204': {$ref: '#/components/responses/SignedIn'}
        '400': {$ref: '#/components/responses/BadRequest'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '404': {$ref: '#/components/responses/NotFound'}
        '503': {$ref: '#/components/responses/Unavailable'}

  /{account}:
    parameters:
      - $ref: '#/components/parameters/Account'
    head:
      operationId: headAccount
      tags: [account]
      summary: Read an account's counters and metadata
      responses:
        '204': {$ref: '#/components/responses/AccountState'}
        '400': {$ref: '#/components/responses/BadRequest'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '404': {$ref: '#/components/responses/NotFound'}
        '503': {$ref: '#/components/responses/Unavailable'}
    get:
      operationId: listContainers
      tags: [account]
      summary: List containers
      description: |
        Names come in byte order, with all the headers of a HEAD. To page, pass the last
        name as `marker` until a page has fewer than `limit` names.
      parameters:
        - $ref: '#/components/parameters/Limit'
        - $ref: '#/components/parameters/Marker'
        - $ref: '#/components/parameters/Format'
        - $ref: '#/components/parameters/IfModifiedSince'
        - $ref: '#/components/parameters/IfUnmodifiedSince'
      x-headers:
        - $ref: '#/components/parameters/Accept'
      responses:
        '200': {$ref: '#/components/responses/ContainerListing'}
        '204': {$ref: '#/components/responses/NoContainers'}
        '304': {$ref: '#/components/responses/NotModified'}
        '400': {$ref: '#/components/responses/BadRequest'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '404': {$ref: '#/components/responses/NotFound'}
        '412': {$ref: '#/components/responses/PreconditionFailed'}
        '503': {$ref: '#/components/responses/Unavailable'}
    post:
      operationId: postAccount
      tags: [account]
      summary: Replace an account's metadata
      description: Keys that are not sent are removed.
      parameters:
        - $ref: '#/components/parameters/AccountMeta'
      responses:
        '202': {$ref: '#/components/responses/Accepted'}
        '400': {$ref: '#/components/responses/BadRequest'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '404': {$ref: '#/components/responses/NotFound'}
        '503': {$ref: '#/components/responses/Unavailable'}

  /{account}/{container}:
    parameters:
      - $ref: '#/components/parameters/Account'
      - $ref: '#/components/parameters/Container'
    head:
      operationId: headContainer
      tags: [container]
      summary: Read a container's counters, metadata and block layout
      responses:
        '204': {$ref: '#/components/responses/ContainerState'}
        '400': {$ref: '#/components/responses/BadRequest'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '404': {$ref: '#/components/responses/NotFound'}
        '503': {$ref: '#/components/responses/Unavailable'}
    get:
      operationId: listObjects
      tags: [container]
      summary: List objects
      description: |
        Names come in byte order, with all the headers of a HEAD. The filters combine, and
        `limit` counts what is left, folders included. To page, pass the last name as
        `marker` until a page has fewer than `limit` names.
      parameters:
        - $ref: '#/components/parameters/Limit'
        - $ref: '#/components/parameters/Marker'
        - $ref: '#/components/parameters/Prefix'
        - $ref: '#/components/parameters/Delimiter'
        - $ref: '#/components/parameters/Path'
        - $ref: '#/components/parameters/Meta'
        - $ref: '#/components/parameters/Format'
        - $ref: '#/components/parameters/IfModifiedSince'
        - $ref: '#/components/parameters/IfUnmodifiedSince'
      x-headers:
        - $ref: '#/components/parameters/Accept'
      responses:
        '200': {$ref: '#/components/responses/ObjectListing'}
        '204': {$ref: '#/components/responses/NoObjects'}
        '304': {$ref: '#/components/responses/NotModified'}
        '400': {$ref: '#/components/responses/BadRequest'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '404': {$ref: '#/components/responses/NotFound'}
        '412': {$ref: '#/components/responses/PreconditionFailed'}
        '503': {$ref: '#/components/responses/Unavailable'}
    put:
      operationId: putContainer
      tags: [container]
      summary: Create a container
      description: |
        On a container that exists, sets the metadata keys that are sent; whether others
        stay is up to the server. With no metadata, it changes nothing.
      parameters:
        - $ref: '#/components/parameters/ContainerMeta'
      responses:
        '201': {$ref: '#/components/responses/Created'}
        '202': {$ref: '#/components/responses/AlreadyExists'}
        '400': {$ref: '#/components/responses/BadRequest'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '404': {$ref: '#/components/responses/NotFound'}
        '503': {$ref: '#/components/responses/Unavailable'}
    post:
      operationId: postContainer
      tags: [container]
      summary: Replace a container's metadata
      description: Keys that are not sent are removed.
      parameters:
        - $ref: '#/components/parameters/ContainerMeta'
      responses:
        '202': {$ref: '#/components/responses/Accepted'}
        '400': {$ref: '#/components/responses/BadRequest'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '404': {$ref: '#/components/responses/NotFound'}
        '503': {$ref: '#/components/responses/Unavailable'}
    delete:
      operationId: deleteContainer
      tags: [container]
      summary: Delete an empty container
      responses:
        '204': {$ref: '#/components/responses/Deleted'}
        '400': {$ref: '#/components/responses/BadRequest'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '404': {$ref: '#/components/responses/NotFound'}
        '409': {$ref: '#/components/responses/NotEmpty'}
        '503': {$ref: '#/components/responses/Unavailable'}

  /{account}/{container}/{object}:
    parameters:
      - $ref: '#/components/parameters/Account'
      - $ref: '#/components/parameters/Container'
      - $ref: '#/components/parameters/Object'
    head:
      operationId: headObject
      tags: [object]
      summary: Read an object's size and metadata
      responses:
        '200': {$ref: '#/components/responses/ObjectState'}
        '204': {$ref: '#/components/responses/ObjectState'}
        '400': {$ref: '#/components/responses/BadRequest'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '404': {$ref: '#/components/responses/NotFound'}
        '503': {$ref: '#/components/responses/Unavailable'}
    get:
      operationId: getObject
      tags: [object]
      summary: Read an object's data or hashmap
      description: |
        Gives the data, with the headers of a HEAD. With `format`, or an `Accept` that asks
        for JSON or XML, it gives the whole hashmap instead, and ignores `Range`. So to be
        sure of data, send `Accept: */*` or none.
      parameters:
        - $ref: '#/components/parameters/Format'
        - $ref: '#/components/parameters/Range'
        - $ref: '#/components/parameters/IfMatch'
        - $ref: '#/components/parameters/IfNoneMatch'
        - $ref: '#/components/parameters/IfModifiedSince'
        - $ref: '#/components/parameters/IfUnmodifiedSince'
      x-headers:
        - $ref: '#/components/parameters/Accept'
      responses:
        '200': {$ref: '#/components/responses/ObjectData'}
        '206': {$ref: '#/components/responses/ObjectRanges'}
        '304': {$ref: '#/components/responses/NotModified'}
        '400': {$ref: '#/components/responses/BadRequest'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '404': {$ref: '#/components/responses/NotFound'}
        '412': {$ref: '#/components/responses/PreconditionFailed'}
        '416': {$ref: '#/components/responses/RangeNotSatisfiable'}
        '503': {$ref: '#/components/responses/Unavailable'}
    put:
      operationId: putObject
      tags: [object]
      summary: Write an object, or copy or move one here
      description: |
        Replaces any object of that name, metadata and all. An upload that is refused or
        cut short changes nothing. With `X-Copy-From` or `X-Move-From`, send an empty body:
        the request then acts as a COPY or a MOVE to this URL.
      parameters:
        - $ref: '#/components/parameters/UploadLength'
        - $ref: '#/components/parameters/TransferEncoding'
        - $ref: '#/components/parameters/UploadETag'
        - $ref: '#/components/parameters/CopyFrom'
        - $ref: '#/components/parameters/MoveFrom'
        - $ref: '#/components/parameters/ContentEncoding'
        - $ref: '#/components/parameters/ContentDisposition'
        - $ref: '#/components/parameters/ObjectManifest'
        - $ref: '#/components/parameters/ObjectMeta'
      x-headers:
        - $ref: '#/components/parameters/UploadType'
      requestBody:
        description: The data, of any type. It may be empty.
        content:
          '*/*':
            example: Hello, Pithos!
      responses:
        '201': {$ref: '#/components/responses/ObjectCreated'}
        '400': {$ref: '#/components/responses/BadRequest'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '404': {$ref: '#/components/responses/NotFound'}
        '411': {$ref: '#/components/responses/LengthRequired'}
        '422': {$ref: '#/components/responses/ChecksumMismatch'}
        '503': {$ref: '#/components/responses/Unavailable'}
    post:
      operationId: postObject
      tags: [object]
      summary: Replace an object's metadata, or update part of its data
      description: |
        **Without `Content-Range`**, replaces the metadata, and answers 202. `Content-Encoding`,
        `Content-Disposition` and `X-Object-Manifest` count as metadata, so those not sent
        are removed too. The data stays.

        **With `Content-Range`** and `Content-Type: application/octet-stream`, writes the body
        at that place, and answers 204 with a new ETag. The object keeps its type, and grows
        if the body runs past its end. Metadata that is sent replaces the object's; if none
        is sent, a server may keep or clear it. A refused update changes nothing.
      parameters:
        - $ref: '#/components/parameters/ContentRange'
        - $ref: '#/components/parameters/UpdateLength'
        - $ref: '#/components/parameters/TransferEncoding'
        - $ref: '#/components/parameters/ContentEncoding'
        - $ref: '#/components/parameters/ContentDisposition'
        - $ref: '#/components/parameters/ObjectManifest'
        - $ref: '#/components/parameters/ObjectMeta'
      x-headers:
        - $ref: '#/components/parameters/UpdateType'
      requestBody:
        description: The data of an update.
        content:
          application/octet-stream:
            example: '0123456789'
      responses:
        '202': {$ref: '#/components/responses/Accepted'}
        '204': {$ref: '#/components/responses/Updated'}
        '400': {$ref: '#/components/responses/BadRequest'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '404': {$ref: '#/components/responses/NotFound'}
        '411': {$ref: '#/components/responses/LengthRequired'}
        '416': {$ref: '#/components/responses/UpdateDoesNotFit'}
        '503': {$ref: '#/components/responses/Unavailable'}
    delete:
      operationId: deleteObject
      tags: [object]
      summary: Delete an object
      responses:
        '204': {$ref: '#/components/responses/Deleted'}
        '400': {$ref: '#/components/responses/BadRequest'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '404': {$ref: '#/components/responses/NotFound'}
        '503': {$ref: '#/components/responses/Unavailable'}
    additionalOperations:
      COPY:
        operationId: copyObject
        tags: [object]
        summary: Copy an object
        description: |
          The copy replaces any object at `Destination`. It has the source's data, ETag and
          type, and the type and metadata that are sent. Whether the source's other metadata
          carries over is up to the server, so send all that you want.
        parameters:
          - $ref: '#/components/parameters/Destination'
          - $ref: '#/components/parameters/ContentEncoding'
          - $ref: '#/components/parameters/ContentDisposition'
          - $ref: '#/components/parameters/ObjectManifest'
          - $ref: '#/components/parameters/ObjectMeta'
        x-headers:
          - $ref: '#/components/parameters/CopyType'
        responses:
          '201': {$ref: '#/components/responses/Created'}
          '400': {$ref: '#/components/responses/BadRequest'}
          '401': {$ref: '#/components/responses/Unauthorized'}
          '403': {$ref: '#/components/responses/Forbidden'}
          '404': {$ref: '#/components/responses/NotFound'}
          '503': {$ref: '#/components/responses/Unavailable'}
      MOVE:
        operationId: moveObject
        tags: [object]
        summary: Move an object
        description: As COPY, and the source is removed. Moved onto itself, an object stays.
        parameters:
          - $ref: '#/components/parameters/Destination'
          - $ref: '#/components/parameters/ContentEncoding'
          - $ref: '#/components/parameters/ContentDisposition'
          - $ref: '#/components/parameters/ObjectManifest'
          - $ref: '#/components/parameters/ObjectMeta'
        x-headers:
          - $ref: '#/components/parameters/CopyType'
        responses:
          '201': {$ref: '#/components/responses/Created'}
          '400': {$ref: '#/components/responses/BadRequest'}
          '401': {$ref: '#/components/responses/Unauthorized'}
          '403': {$ref: '#/components/responses/Forbidden'}
          '404': {$ref: '#/components/responses/NotFound'}
          '503': {$ref: '#/components/responses/Unavailable'}

components:
  securitySchemes:
    token:
      type: apiKey
      in: header
      name: X-Auth-Token
      description: From a sign-in. When it expires, requests get 401; sign in again.

  parameters:
    Account:
      name: account
      in: path
      required: true
      description: The last segment of `X-Storage-Url`.
      schema: {type: string}
      example: test
    Container:
      name: container
      in: path
      required: true
      description: Any name without a slash.
      schema: {type: string, minLength: 1, maxLength: 256}
      x-accepted-length: 255
      example: photos
    Object:
      name: object
      in: path
      required: true
      description: Any name. Slashes are ordinary characters, sent as they are or as `%2F`.
      schema: {type: string, minLength: 1, maxLength: 1024}
      x-spans-slashes: true
      example: 2011/athens.jpg

    Limit:
      name: limit
      in: query
      description: The most entries to return.
      schema: {type: integer, minimum: 1, maximum: 10000, default: 10000}
      example: 100
    Marker:
      name: marker
      in: query
      description: Return only names that sort after this one, which need not exist.
      schema: {type: string}
      example: 2011/athens.jpg
    Prefix:
      name: prefix
      in: query
      description: |
        Return only names that start with exactly these bytes. With `delimiter`, end it
        with the delimiter: some servers add one if you do not.
      schema: {type: string}
      example: 2011/
    Delimiter:
      name: delimiter
      in: query
      description: |
        Roll up names that contain this after `prefix` into one folder entry: the name up
        to and including the delimiter. An object with a folder's name is listed in its place.
      schema: {type: string}
      example: /
    Path:
      name: path
      in: query
      description: |
        Return only the objects directly in this folder, those whose names end in `/`
        included, and no folder entries. Overrides `prefix` and `delimiter`.
      schema: {type: string}
      example: '2011'
    Meta:
      name: meta
      in: query
      description: |
        Return only objects that have these metadata keys, given without `X-Object-Meta-`.
        An object that has some of them but not all may or may not be listed.
      style: form
      explode: false
      schema: {type: array, items: {type: string}}
      example: [Holiday, Trash]
    Format:
      name: format
      in: query
      description: Asks for the extended reply in this format. Overrides `Accept`.
      schema: {type: string, enum: [json, xml]}
      example: json

    AuthUser:
      name: X-Auth-User
      in: header
      required: true
      x-when-missing: no-credentials
      description: The user's name.
      schema: {type: string}
      example: test:tester
    AuthKey:
      name: X-Auth-Key
      in: header
      required: true
      x-when-missing: no-credentials
      description: The user's key.
      schema: {type: string}
      example: testing
    Accept:
      name: Accept
      in: header
      description: '`application/json`, `application/xml` or `text/xml` acts as `format`.'
      schema: {type: string}
      example: application/json
    IfMatch:
      name: If-Match
      in: header
      description: Answer 412 unless the ETag is one of these, quoted or bare. `*` matches any.
      schema: {type: string}
      example: '"95d17722e0a9b2040074136bcc83ce73"'
    IfNoneMatch:
      name: If-None-Match
      in: header
      description: |
        Answer 304 if the ETag is one of these, quoted or bare. `*` matches any. Send it
        without `If-Modified-Since`: not every server lets it take precedence.
      schema: {type: string}
      example: '"95d17722e0a9b2040074136bcc83ce73"'
    IfModifiedSince:
      name: If-Modified-Since
      in: header
      description: Answer 304 if nothing has changed after this time. Ignored if it is no date.
      schema: {$ref: '#/components/schemas/HTTPDate'}
    IfUnmodifiedSince:
      name: If-Unmodified-Since
      in: header
      description: Answer 412 if something has changed after this time. Ignored if it is no date.
      schema: {$ref: '#/components/schemas/HTTPDate'}
    Range:
      name: Range
      in: header
      description: |
        One or more ranges, counted from 0: `first-last` with both ends included, `first-`
        to the end, or `-n` for the last n bytes.
      schema: {type: string, pattern: '^bytes=(\d+-\d*|-\d+)( *, *(\d+-\d*|-\d+))*$'}
      examples:
        one: {value: bytes=0-4}
        several: {value: 'bytes=0-4,-7'}
    ContentRange:
      name: Content-Range
      in: header
      description: |
        Where the body goes. The first byte may be at the object's end, but not past it. The
        last may be left out; if given, the body must be exactly that long. A number in place
        of the final `*` is the size that the object must have now.
      schema: {type: string, pattern: '^bytes (\d+-\d*|\*)/(\d+|\*)$'}
      examples:
        overwrite: {value: bytes 10-19/*}
        openEnded: {value: bytes 10-/*}
        append: {value: bytes */*}
        sizeCheck: {value: bytes 10-19/500}
    UploadLength:
      name: Content-Length
      in: header
      x-required-unless: [Transfer-Encoding]
      x-when-missing: length-required
      description: The size of the body. Required unless it is chunked.
      schema: {$ref: '#/components/schemas/Count'}
    UpdateLength:
      name: Content-Length
      in: header
      description: The size of the body. A data update needs it unless it is chunked.
      schema: {$ref: '#/components/schemas/Count'}
    TransferEncoding:
      name: Transfer-Encoding
      in: header
      description: Sends the body in chunks. `Content-Length` is then ignored.
      schema: {type: string, const: chunked}
    UploadType:
      name: Content-Type
      in: header
      x-required-unless: [X-Copy-From, X-Move-From]
      x-when-missing: length-required
      description: The object's type. Required, except for a copy or a move.
      schema: {type: string}
      example: text/plain
    UpdateType:
      name: Content-Type
      in: header
      x-hint: true
      description: '`application/octet-stream` for a data update, which leaves the object''s type alone.'
      schema: {type: string}
      example: application/octet-stream
    CopyType:
      name: Content-Type
      in: header
      description: The new object's type, if not the source's.
      schema: {type: string}
      example: text/plain
    UploadETag:
      name: ETag
      in: header
      description: The MD5 of the body, in hex, for the server to check.
      schema: {$ref: '#/components/schemas/ETag'}
    CopyFrom:
      name: X-Copy-From
      in: header
      description: The object to copy here.
      schema: {$ref: '#/components/schemas/ObjectPath'}
    MoveFrom:
      name: X-Move-From
      in: header
      description: The object to move here.
      schema: {$ref: '#/components/schemas/ObjectPath'}
    Destination:
      name: Destination
      in: header
      required: true
      x-when-missing: invalid
      description: Where the object goes. The container must exist.
      schema: {$ref: '#/components/schemas/ObjectPath'}
      example: /photos/copy.jpg
    ContentEncoding:
      name: Content-Encoding
      in: header
      description: Stored and given back. The server never decodes the data.
      schema: {type: string}
      example: gzip
    ContentDisposition:
      name: Content-Disposition
      in: header
      description: Stored and given back.
      schema: {type: string}
      example: attachment; filename=athens.jpg
    ObjectManifest:
      name: X-Object-Manifest
      in: header
      description: |
        `container/prefix` of a large object's segments. Stored and given back; whether a GET
        joins the segments is up to the server.
      schema: {type: string}
      example: photos/film/part-
    AccountMeta:
      name: X-Account-Meta-*
      in: header
      x-wildcard: true
      description: Metadata, one header for each key.
      schema: {type: string}
      example: blue
    ContainerMeta:
      name: X-Container-Meta-*
      in: header
      x-wildcard: true
      description: Metadata, one header for each key.
      schema: {type: string}
      example: blue
    ObjectMeta:
      name: X-Object-Meta-*
      in: header
      x-wildcard: true
      description: Metadata, one header for each key.
      schema: {type: string}
      example: blue

  headers:
    AuthToken:
      required: true
      description: Send this with every other request.
      schema: {type: string, minLength: 1}
      example: 8rLqzV0pX3aT
    StorageUrl:
      required: true
      description: The URL of the user's account.
      schema: {type: string, pattern: '^https?://[^/]+/.'}
      example: http://127.0.0.1:8080/v1/test
    AccountContainerCount:
      required: true
      description: How many containers the account holds.
      schema: {$ref: '#/components/schemas/Count'}
    AccountBytesUsed:
      required: true
      description: The sizes of all its objects, added up.
      schema: {$ref: '#/components/schemas/Count'}
    AccountObjectCount:
      description: How many objects the account holds. Not settled in this revision; do not rely on it.
      schema: {$ref: '#/components/schemas/Count'}
    AccountBytesRemaining:
      description: Room left in the account. Not settled in this revision; do not rely on it.
      schema: {type: integer}
    AccountLastLogin:
      description: The last sign-in. Not settled in this revision; do not rely on it.
      schema: {$ref: '#/components/schemas/HTTPDate'}
    AccountLastModified:
      description: The last change within the account. May be absent until there has been one.
      schema: {$ref: '#/components/schemas/HTTPDate'}
    ContainerObjectCount:
      required: true
      description: How many objects the container holds.
      schema: {$ref: '#/components/schemas/Count'}
    ContainerBytesUsed:
      required: true
      description: Their sizes, added up.
      schema: {$ref: '#/components/schemas/Count'}
    ContainerBlockSize:
      required: true
      description: The size in bytes of the blocks in a hashmap.
      schema: {type: integer, minimum: 1}
      example: 131072
    ContainerBlockHash:
      required: true
      description: The hash function of the blocks in a hashmap.
      schema: {type: string, minLength: 1}
      example: sha256
    ContainerObjectMeta:
      description: |
        The metadata keys that the container's objects use, once each, separated by commas.
        Empty or absent when they use none.
      schema: {type: string}
      example: Holiday,Trash
    Meta:
      x-wildcard: true
      description: Metadata, one header for each key.
      schema: {type: string}
      example: blue
    LastModified:
      required: true
      description: The time of the last change. A container changes with any of its objects.
      schema: {$ref: '#/components/schemas/HTTPDate'}
    ETag:
      required: true
      description: The MD5 of the data as it was uploaded. After a data update it is some other value.
      schema: {$ref: '#/components/schemas/ETag'}
    UploadETag:
      x-required-unless: [X-Copy-From, X-Move-From]
      description: The MD5 of the data. A copy or a move may leave it out.
      schema: {$ref: '#/components/schemas/ETag'}
    ObjectSize:
      required: true
      description: The size of the object, even on a 204.
      schema: {$ref: '#/components/schemas/Count'}
    ContentLength:
      description: The size of the body. A hashmap or a multipart reply may leave it out.
      schema: {$ref: '#/components/schemas/Count'}
    ContentType:
      required: true
      description: The object's type or, for a hashmap or several ranges, the type of the body.
      schema: {type: string, minLength: 1}
      example: text/plain
    ContentRange:
      description: Which bytes the body holds, and the object's size. Sent for a single range.
      schema: {$ref: '#/components/schemas/ContentRange'}
    UnsatisfiedRange:
      description: The object's size.
      schema: {type: string, pattern: '^bytes \*/\d+$'}
      example: bytes */14
    ContentEncoding:
      description: As it was stored, such as `gzip`.
      schema: {type: string}
      example: identity
    ContentDisposition:
      description: As it was stored.
      schema: {type: string}
      example: attachment; filename=athens.jpg
    ObjectManifest:
      description: As it was stored.
      schema: {type: string}
      example: photos/film/part-

  responses:
    SignedIn:
      description: Signed in.
      x-outcomes: [ok]
      headers:
        X-Auth-Token: {$ref: '#/components/headers/AuthToken'}
        X-Storage-Url: {$ref: '#/components/headers/StorageUrl'}
    AccountState:
      description: The account's state is in the headers.
      x-outcomes: [ok]
      headers:
        X-Account-Container-Count: {$ref: '#/components/headers/AccountContainerCount'}
        X-Account-Bytes-Used: {$ref: '#/components/headers/AccountBytesUsed'}
        X-Account-Object-Count: {$ref: '#/components/headers/AccountObjectCount'}
        X-Account-Bytes-Remaining: {$ref: '#/components/headers/AccountBytesRemaining'}
        X-Account-Last-Login: {$ref: '#/components/headers/AccountLastLogin'}
        X-Account-Meta-*: {$ref: '#/components/headers/Meta'}
        Last-Modified: {$ref: '#/components/headers/AccountLastModified'}
    ContainerListing:
      description: The containers. In JSON and XML, there may be none.
      x-outcomes: [ok]
      headers:
        X-Account-Container-Count: {$ref: '#/components/headers/AccountContainerCount'}
        X-Account-Bytes-Used: {$ref: '#/components/headers/AccountBytesUsed'}
        X-Account-Object-Count: {$ref: '#/components/headers/AccountObjectCount'}
        X-Account-Bytes-Remaining: {$ref: '#/components/headers/AccountBytesRemaining'}
        X-Account-Last-Login: {$ref: '#/components/headers/AccountLastLogin'}
        X-Account-Meta-*: {$ref: '#/components/headers/Meta'}
        Last-Modified: {$ref: '#/components/headers/AccountLastModified'}
      content:
        text/plain:
          schema: {$ref: '#/components/schemas/Names'}
          example: "photos\npithos\n"
        application/json:
          schema: {type: array, maxItems: 10000, items: {$ref: '#/components/schemas/ContainerEntry'}}
          example:
            - {name: photos, count: 2, bytes: 28, last_modified: '2011-05-31T09:30:00.000000', x_container_meta_colour: blue}
        application/xml:
          schema: {$ref: '#/components/schemas/AccountXML'}
          examples:
            account: {$ref: '#/components/examples/AccountXML'}
        text/xml:
          x-schema: {$ref: '#/components/schemas/AccountXML'}
        text/*:
          schema: {$ref: '#/components/schemas/Names'}
    NoContainers:
      description: A text listing has no names.
      x-outcomes: [empty]
      headers:
        X-Account-Container-Count: {$ref: '#/components/headers/AccountContainerCount'}
        X-Account-Bytes-Used: {$ref: '#/components/headers/AccountBytesUsed'}
        X-Account-Object-Count: {$ref: '#/components/headers/AccountObjectCount'}
        X-Account-Bytes-Remaining: {$ref: '#/components/headers/AccountBytesRemaining'}
        X-Account-Last-Login: {$ref: '#/components/headers/AccountLastLogin'}
        X-Account-Meta-*: {$ref: '#/components/headers/Meta'}
        Last-Modified: {$ref: '#/components/headers/AccountLastModified'}
    ContainerState:
      description: The container's state is in the headers.
      x-outcomes: [ok]
      headers:
        X-Container-Object-Count: {$ref: '#/components/headers/ContainerObjectCount'}
        X-Container-Bytes-Used: {$ref: '#/components/headers/ContainerBytesUsed'}
        X-Container-Block-Size: {$ref: '#/components/headers/ContainerBlockSize'}
        X-Container-Block-Hash: {$ref: '#/components/headers/ContainerBlockHash'}
        X-Container-Object-Meta: {$ref: '#/components/headers/ContainerObjectMeta'}
        X-Container-Meta-*: {$ref: '#/components/headers/Meta'}
        Last-Modified: {$ref: '#/components/headers/LastModified'}
    ObjectListing:
      description: The objects and folders. In JSON and XML, there may be none.
      x-outcomes: [ok]
      headers:
        X-Container-Object-Count: {$ref: '#/components/headers/ContainerObjectCount'}
        X-Container-Bytes-Used: {$ref: '#/components/headers/ContainerBytesUsed'}
        X-Container-Block-Size: {$ref: '#/components/headers/ContainerBlockSize'}
        X-Container-Block-Hash: {$ref: '#/components/headers/ContainerBlockHash'}
        X-Container-Object-Meta: {$ref: '#/components/headers/ContainerObjectMeta'}
        X-Container-Meta-*: {$ref: '#/components/headers/Meta'}
        Last-Modified: {$ref: '#/components/headers/LastModified'}
      content:
        text/plain:
          schema: {$ref: '#/components/schemas/Names'}
          example: "2011/\nhello.txt\n"
        application/json:
          schema:
            type: array
            maxItems: 10000
            items:
              anyOf:
                - $ref: '#/components/schemas/ObjectEntry'
                - $ref: '#/components/schemas/FolderEntry'
          example:
            - subdir: 2011/
            - name: hello.txt
              hash: 95d17722e0a9b2040074136bcc83ce73
              bytes: 14
              content_type: text/plain
              last_modified: '2011-05-31T09:30:00.000000'
              x_object_meta_colour: blue
        application/xml:
          schema: {$ref: '#/components/schemas/ContainerXML'}
          examples:
            container: {$ref: '#/components/examples/ContainerXML'}
        text/xml:
          x-schema: {$ref: '#/components/schemas/ContainerXML'}
        text/*:
          schema: {$ref: '#/components/schemas/Names'}
    NoObjects:
      description: A text listing has no names.
      x-outcomes: [empty]
      headers:
        X-Container-Object-Count: {$ref: '#/components/headers/ContainerObjectCount'}
        X-Container-Bytes-Used: {$ref: '#/components/headers/ContainerBytesUsed'}
        X-Container-Block-Size: {$ref: '#/components/headers/ContainerBlockSize'}
        X-Container-Block-Hash: {$ref: '#/components/headers/ContainerBlockHash'}
        X-Container-Object-Meta: {$ref: '#/components/headers/ContainerObjectMeta'}
        X-Container-Meta-*: {$ref: '#/components/headers/Meta'}
        Last-Modified: {$ref: '#/components/headers/LastModified'}
    ObjectState:
      description: The object's state is in the headers. 204 is the usual status; take 200 as well.
      x-outcomes: [ok]
      headers:
        Content-Length: {$ref: '#/components/headers/ObjectSize'}
        ETag: {$ref: '#/components/headers/ETag'}
        Last-Modified: {$ref: '#/components/headers/LastModified'}
        Content-Type: {$ref: '#/components/headers/ContentType'}
        Content-Encoding: {$ref: '#/components/headers/ContentEncoding'}
        Content-Disposition: {$ref: '#/components/headers/ContentDisposition'}
        X-Object-Manifest: {$ref: '#/components/headers/ObjectManifest'}
        X-Object-Meta-*: {$ref: '#/components/headers/Meta'}
    ObjectData:
      description: The data, or the hashmap if it was asked for.
      x-outcomes: [ok]
      headers:
        Content-Length: {$ref: '#/components/headers/ContentLength'}
        ETag: {$ref: '#/components/headers/ETag'}
        Last-Modified: {$ref: '#/components/headers/LastModified'}
        Content-Type: {$ref: '#/components/headers/ContentType'}
        Content-Encoding: {$ref: '#/components/headers/ContentEncoding'}
        Content-Disposition: {$ref: '#/components/headers/ContentDisposition'}
        X-Object-Manifest: {$ref: '#/components/headers/ObjectManifest'}
        X-Object-Meta-*: {$ref: '#/components/headers/Meta'}
      content:
        '*/*':
          example: Hello, Pithos!
        application/json:
          x-only-when-asked: json
          x-any-type: true
          schema: {$ref: '#/components/schemas/Hashmap'}
          example:
            bytes: 14
            block_size: 131072
            block_hash: sha256
            hashes: [f8e5789c36186f902a06adb292e8df87fcc721e8b3fe1b2a19d318e93edb2a66]
        application/xml:
          x-only-when-asked: xml
          x-any-type: true
          schema: {$ref: '#/components/schemas/HashmapXML'}
          examples:
            hashmap: {$ref: '#/components/examples/HashmapXML'}
        text/xml:
          x-only-when-asked: xml
          x-any-type: true
          x-schema: {$ref: '#/components/schemas/HashmapXML'}
    ObjectRanges:
      description: One range as the body, or several as `multipart/byteranges`.
      x-outcomes: [partial]
      headers:
        Content-Length: {$ref: '#/components/headers/ContentLength'}
        Content-Range: {$ref: '#/components/headers/ContentRange'}
        ETag: {$ref: '#/components/headers/ETag'}
        Last-Modified: {$ref: '#/components/headers/LastModified'}
        Content-Type: {$ref: '#/components/headers/ContentType'}
        Content-Encoding: {$ref: '#/components/headers/ContentEncoding'}
        Content-Disposition: {$ref: '#/components/headers/ContentDisposition'}
        X-Object-Manifest: {$ref: '#/components/headers/ObjectManifest'}
        X-Object-Meta-*: {$ref: '#/components/headers/Meta'}
      content:
        '*/*':
          example: Hello
        multipart/byteranges:
          schema: {$ref: '#/components/schemas/ByteRanges'}
          examples:
            two: {$ref: '#/components/examples/ByteRanges'}
    ObjectCreated:
      description: The object is stored.
      x-outcomes: [ok]
      headers:
        ETag: {$ref: '#/components/headers/UploadETag'}
    Created:
      description: Created.
      x-outcomes: [ok]
    AlreadyExists:
      description: The container was there already.
      x-outcomes: [exists]
    Accepted:
      description: The metadata is replaced.
      x-outcomes: [ok]
    Updated:
      description: The data is updated.
      x-outcomes: [updated]
      headers:
        ETag: {$ref: '#/components/headers/ETag'}
    Deleted:
      description: Deleted.
      x-outcomes: [ok]
    NotModified:
      description: '`If-Modified-Since` or `If-None-Match` says that the client is up to date.'
      x-outcomes: [not-modified]
    BadRequest:
      description: The request is invalid. As with every error, the body is for people, in no fixed form.
      x-outcomes: [invalid, no-credentials, bad-update]
      content:
        '*/*':
          example: 'the container name has 257 bytes, and the limit is 256'
    Unauthorized:
      description: The token or the key is missing, wrong or expired, or does not reach this account.
      x-outcomes: [unauthenticated, forbidden, no-credentials]
      content:
        '*/*':
          example: the token has expired
    Forbidden:
      description: The token does not reach this account. Some servers say so with 401.
      x-outcomes: [forbidden]
      content:
        '*/*':
          example: this user does not own the account
    NotFound:
      description: A container or an object that the request names does not exist.
      x-outcomes: [not-found]
      content:
        '*/*':
          example: no such object
    NotEmpty:
      description: The container holds objects, and is kept.
      x-outcomes: [not-empty]
      content:
        '*/*':
          example: the container is not empty
    LengthRequired:
      description: The body has no `Content-Length` and is not chunked, or an upload has no `Content-Type`.
      x-outcomes: [length-required]
      content:
        '*/*':
          example: send Content-Type
    PreconditionFailed:
      description: '`If-Unmodified-Since` or `If-Match` does not hold.'
      x-outcomes: [precondition-failed]
      content:
        '*/*':
          example: precondition failed
    RangeNotSatisfiable:
      description: The range lies outside the object.
      x-outcomes: [unsatisfiable]
      headers:
        Content-Range: {$ref: '#/components/headers/UnsatisfiedRange'}
      content:
        '*/*':
          example: the object has 14 bytes
    UpdateDoesNotFit:
      description: The update starts past the end, or its size check or its length is wrong.
      x-outcomes: [unsatisfiable, bad-update]
      content:
        '*/*':
          example: the update starts past the end
    ChecksumMismatch:
      description: The body does not have the MD5 given in `ETag`. Nothing is stored.
      x-outcomes: [checksum-mismatch]
      content:
        '*/*':
          example: the data does not match its ETag
    Unavailable:
      description: The server failed within.
      x-outcomes: [unavailable]
      content:
        '*/*':
          example: internal error

  schemas:
    Count:
      type: integer
      minimum: 0
      examples: [14]
    HTTPDate:
      type: string
      pattern: '^(Mon|Tue|Wed|Thu|Fri|Sat|Sun), \d\d (Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec) \d{4} \d\d:\d\d:\d\d GMT$'
      examples: ['Tue, 31 May 2011 09:30:00 GMT']
    ISODate:
      description: An ISO 8601 date and time. The fraction and the zone are optional.
      type: string
      pattern: '^\d{4}-?\d\d-?\d\dT\d\d:?\d\d(:?\d\d([.,]\d+)?)?(Z|[+-]\d\d(:?\d\d)?)?$'
      examples: ['2011-05-31T09:30:00.000000']
    ETag:
      description: Bare or in double quotes.
      type: string
      pattern: '^([^"\s]+|"[^"\s]+")$'
      examples: [95d17722e0a9b2040074136bcc83ce73]
    ObjectPath:
      description: '`/container/object` in the same account, percent-encoded.'
      type: string
      pattern: '^/[^/]+/.+$'
      examples: [/photos/2011/athens.jpg]
    ContentRange:
      x-go-name: ServedRange # A parameter has this name too.
      type: string
      pattern: '^bytes \d+-\d+/(\d+|\*)$'
      examples: [bytes 0-4/14]
    Names:
      description: One name to a line. It should be `text/plain`, but some servers give another text type.
      type: string
      minLength: 1
    ContainerEntry:
      type: object
      required: [name, count, bytes, last_modified]
      properties:
        name: {type: string}
        count: {$ref: '#/components/schemas/Count'}
        bytes: {$ref: '#/components/schemas/Count'}
        last_modified: {$ref: '#/components/schemas/ISODate'}
      patternProperties:
        '^x_container_meta_': {type: string}
    ObjectEntry:
      type: object
      required: [name, hash, bytes, content_type, last_modified]
      properties:
        name: {type: string}
        hash: {$ref: '#/components/schemas/ETag'}
        bytes: {$ref: '#/components/schemas/Count'}
        content_type: {type: string}
        last_modified: {$ref: '#/components/schemas/ISODate'}
        content_encoding: {type: string}
        content_disposition: {type: string}
        x_object_manifest: {type: string}
      patternProperties:
        '^x_object_meta_': {type: string}
    FolderEntry:
      description: Stands for the names that `delimiter` rolled up.
      type: object
      required: [subdir]
      additionalProperties: false
      properties:
        subdir: {type: string}
    AccountXML:
      type: object
      xml: {name: account}
      required: [name]
      properties:
        name: {type: string, xml: {attribute: true}}
        container: {type: array, maxItems: 10000, items: {$ref: '#/components/schemas/ContainerEntry'}}
    ContainerXML:
      description: The `object` and `subdir` elements are interleaved, in the order of their names.
      type: object
      xml: {name: container}
      required: [name]
      properties:
        name: {type: string, xml: {attribute: true}}
        object: {type: array, maxItems: 10000, items: {$ref: '#/components/schemas/ObjectEntry'}}
        subdir:
          type: array
          items:
            type: object
            required: [name]
            properties:
              name: {type: string, xml: {attribute: true}}
    BlockHashes:
      description: |
        Cut the data into blocks of `block_size` bytes; the last may be shorter. Trim the NULs
        from the end of each, and hash what is left with `block_hash`. An empty object has no
        hashes, or the one hash of no bytes.
      type: array
      items: {type: string, pattern: '^([0-9a-fA-F]{2})+$'}
    Hashmap:
      type: object
      required: [bytes, block_size, block_hash, hashes]
      properties:
        bytes: {$ref: '#/components/schemas/Count'}
        block_size: {type: integer, minimum: 1}
        block_hash: {type: string}
        hashes: {$ref: '#/components/schemas/BlockHashes'}
    HashmapXML:
      type: object
      xml: {name: object}
      required: [name, bytes, block_size, block_hash]
      properties:
        name: {type: string, xml: {attribute: true}}
        bytes: {type: integer, minimum: 0, xml: {attribute: true}}
        block_size: {type: integer, minimum: 1, xml: {attribute: true}}
        block_hash: {type: string, xml: {attribute: true}}
        hash: {$ref: '#/components/schemas/BlockHashes'}
    ByteRanges:
      description: A part for each range. The schema gives its headers, and its body is those bytes.
      type: array
      minItems: 1
      items:
        type: object
        required: [Content-Range]
        properties:
          Content-Range: {$ref: '#/components/schemas/ContentRange'}
          Content-Type: {type: string}

  examples:
    AccountXML:
      value:
        name: test
        container:
          - {name: photos, count: 2, bytes: 28, last_modified: '2011-05-31T09:30:00.000000'}
      x-serialized: |
        <?xml version="1.0" encoding="UTF-8"?>
        <account name="test">
          <container>
            <name>photos</name>
            <count>2</count>
            <bytes>28</bytes>
            <last_modified>2011-05-31T09:30:00.000000</last_modified>
          </container>
        </account>
    ContainerXML:
      value:
        name: photos
        subdir:
          - name: 2011/
        object:
          - name: hello.txt
            hash: 95d17722e0a9b2040074136bcc83ce73
            bytes: 14
            content_type: text/plain
            last_modified: '2011-05-31T09:30:00.000000'
      x-serialized: |
        <?xml version="1.0" encoding="UTF-8"?>
        <container name="photos">
          <subdir name="2011/"/>
          <object>
            <name>hello.txt</name>
            <hash>95d17722e0a9b2040074136bcc83ce73</hash>
            <bytes>14</bytes>
            <content_type>text/plain</content_type>
            <last_modified>2011-05-31T09:30:00.000000</last_modified>
          </object>
        </container>
    HashmapXML:
      value:
        name: hello.txt
        bytes: 14
        block_size: 131072
        block_hash: sha256
        hash: [f8e5789c36186f902a06adb292e8df87fcc721e8b3fe1b2a19d318e93edb2a66]
      x-serialized: |
        <?xml version="1.0" encoding="UTF-8"?>
        <object name="hello.txt" bytes="14" block_size="131072" block_hash="sha256">
          <hash>f8e5789c36186f902a06adb292e8df87fcc721e8b3fe1b2a19d318e93edb2a66</hash>
        </object>
    ByteRanges:
      summary: 'The reply to `Range: bytes=0-4,-7`, with `boundary=example`'
      value:
        - {Content-Range: bytes 0-4/14, Content-Type: text/plain}
        - {Content-Range: bytes 7-13/14, Content-Type: text/plain}
      x-serialized: "\
        --example\r\nContent-Type: text/plain\r\nContent-Range: bytes 0-4/14\r\n\r\nHello\r\n\
        --example\r\nContent-Type: text/plain\r\nContent-Range: bytes 7-13/14\r\n\r\nPithos!\r\n\
        --example--\r\n"
