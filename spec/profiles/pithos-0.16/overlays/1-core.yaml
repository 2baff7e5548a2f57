overlay: 1.1.0
info:
  title: Pithos 0.16, hashmap uploads, policies, updates and conditions
  version: '1'
actions:
  - target: $
    update:
      x-merkle-etags: true
      x-late-refusal: true
      x-encoded-headers: true
      info:
        version: '0.16'
        summary: Object storage with hashmap transfers, partial updates, versions, sharing and public URLs.
        description: |
          Pithos is GRNET's extension of the OpenStack Swift API, here in its last revision. An
          **account** holds **containers**, and a container holds **objects**. The identity
          service's calls and projects are not described.

          Start with `GET /`, which exchanges a user and a key for a token and the URL of the
          account. Send the token as `X-Auth-Token`, in a header or the query, with every other request.

          **Names** are UTF-8, compared and sorted as bytes, and percent-encoded in URLs. Their
          length limits count bytes. A user is named by their account.

          **Header values** are percent-encoded wherever they are not ASCII, and may come back in
          any spelling that decodes alike.

          **Metadata** is headers that start with `X-Account-Meta-`, `X-Container-Meta-` or
          `X-Object-Meta-`. In the key that follows, underscores become hyphens and each word is
          capitalised. Listings leave metadata out.

          **Dates** are RFC 1123 in headers and ISO 8601 in `last_modified`. Other times are Unix seconds.

          **HTTP** is as in RFC 9110. Send a list, such as `If-Match`, on one line: a server should
          join repeated lines, but not all do. Trailers should not be taken for headers. Every
          reply should have a `Date`.

          Fields that start with `x-` say what OpenAPI cannot:

          | field | on | meaning |
          |---|---|---|
          | `x-outcomes` | response | The situations that this status may answer. Where two statuses share one, either is right. |
          | `x-headers` | operation | Its parameters `Accept` and `Content-Type`, which OpenAPI ignores in `parameters`. |
          | `x-wildcard` | header | The `*` that ends the name stands for any key. |
          | `x-hint` | parameter | A server need not heed it. |
          | `x-feature` | operation, parameter | The feature that it belongs to, which has rules of its own. |
          | `x-spans-slashes` | path parameter | The value is the rest of the path, slashes included. |
          | `x-accepted-length` | path parameter | Every server takes this many bytes, though `maxLength` is more. |
          | `x-required-unless` | header | Required, unless the request has one of these headers or `?parameters`. |
          | `x-owner-only` | header | Required only in a reply to the account's owner. |
          | `x-when-missing` | request header | The outcome of leaving it out. |
          | `x-schema` | media type | The schema of `text/xml`. As `schema`, it would clash with that of `application/xml` in generated code. |
          | `x-only-when-asked` | media type | Applies when `format` has this value or `Accept` is this type; otherwise the body is data. |
          | `x-only-with` | media type | And only when the request has one of these `?parameters`. |
          | `x-any-type` | media type | When asked for, the body may come under the object's own `Content-Type`. |
          | `x-serialized` | example | The example as it is sent. |
          | `x-other-methods` | document | The outcomes of a method that a path does not have. |
          | `x-merkle-etags` | document | Any ETag may be the Merkle hash in place of the MD5. |
          | `x-late-refusal` | document | A sign-in may accept any key. The token that a wrong one gets is then refused. |
          | `x-encoded-headers` | document | Header values are percent-encoded. |
      security:
        - tokenParameter: []

  - target: $.paths['/{account}/{container}/{object}'].head.responses['204']
    remove: true
  - target: $.components.responses.*.headers['X-Account-Bytes-Remaining', 'X-Account-Last-Login']
    remove: true
  - target: $.components.headers['AccountBytesRemaining', 'AccountLastLogin']
    remove: true
  - target: $.components.schemas['ContainerEntry', 'ObjectEntry']['required', 'patternProperties']
    remove: true
  - target: $.components.schemas.ObjectEntry.properties['hash', 'content_encoding', 'content_disposition', 'x_object_manifest']
    remove: true
  - target: $.components.responses['ContainerListing', 'ObjectListing'].content['application/json'].example
    remove: true
  - target: $.components.responses['ContainerListing', 'ObjectListing'].content['application/xml'].examples
    remove: true
  - target: $.components.examples['AccountXML', 'ContainerXML']
    remove: true

  - target: $.paths['/{account}', '/{account}/{container}', '/{account}/{container}/{object}'].head
    update:
      parameters:
        - {$ref: '#/components/parameters/IfModifiedSince'}
        - {$ref: '#/components/parameters/IfUnmodifiedSince'}
      responses:
        '304': {$ref: '#/components/responses/NotModified'}
        '412': {$ref: '#/components/responses/PreconditionFailed'}

  - target: $.paths['/{account}', '/{account}/{container}', '/{account}/{container}/{object}'].post
    update:
      parameters:
        - {$ref: '#/components/parameters/Update'}

  - target: $.paths['/{account}/{container}']['put', 'post']
    update:
      parameters:
        - {$ref: '#/components/parameters/PolicyVersioning'}
        - {$ref: '#/components/parameters/PolicyQuota'}
      responses:
        '413': {$ref: '#/components/responses/OverQuota'}

  - target: $.paths['/{account}/{container}']
    update:
      put:
        description: On a container that exists, it acts as a POST with `update`.
      post:
        summary: Change a container's metadata or policy, or upload blocks
        description: |
          Without `update`, keys that are not sent are removed, and if any policy is sent the others
          go back to their defaults. A body of the type `application/octet-stream` is cut into blocks,
          which a hashmap can then name.
        parameters:
          - {$ref: '#/components/parameters/Format'}
          - {$ref: '#/components/parameters/UpdateLength'}
          - {$ref: '#/components/parameters/TransferEncoding'}
        x-headers:
          - {$ref: '#/components/parameters/BlocksType'}
        requestBody:
          description: Blocks, one after another. Only the last may be short.
          content:
            application/octet-stream:
              example: Hello, Pithos!
        responses:
          '202': {$ref: '#/components/responses/BlocksTaken'}
      delete:
        summary: Delete an empty container, empty one, or purge its history
        parameters:
          - {$ref: '#/components/parameters/Emptying'}

  - target: $.paths['/{account}/{container}/{object}']
    update:
      head:
        parameters:
          - {$ref: '#/components/parameters/IfMatch'}
          - {$ref: '#/components/parameters/IfNoneMatch'}
      get:
        summary: Read an object's data, hashmap or list of versions
        description: |
          Gives the data, with the headers of a HEAD. With `hashmap` or `version=list`, and a `format`
          or an `Accept` that asks for JSON or XML, it gives that instead, and ignores `Range`.
        parameters:
          - {$ref: '#/components/parameters/Hashmap'}
          - {$ref: '#/components/parameters/IfRange'}
          - {$ref: '#/components/parameters/DispositionType'}
      put:
        description: |
          Replaces any object of that name, with its metadata but not its sharing. An upload that is
          refused or cut short changes nothing. With `hashmap`, the body is a hashmap in JSON, and
          `Content-Type` is still the object's. With `X-Copy-From` or `X-Move-From`, send an empty
          body: the request then acts as a COPY or a MOVE to this URL.
        parameters:
          - {$ref: '#/components/parameters/Hashmap'}
          - {$ref: '#/components/parameters/Subtree'}
        responses:
          '409': {$ref: '#/components/responses/MissingBlocks'}
      post:
        summary: Change an object's metadata or part of its data, or upload it by a form
        description: |
          Replaces the metadata, or with `update` merges it, and answers 202. `Content-Encoding`,
          `Content-Disposition` and `X-Object-Manifest` count as metadata.

          **With `Content-Type: application/octet-stream` or `X-Source-Object`**, it also writes the
          body or that object's data at `Content-Range`, and answers 204. The object keeps its type,
          and grows if the data runs past its end. A refused update changes nothing.

          **With `Content-Type: multipart/form-data`**, it stores the field `X-Object-Data` as a PUT
          would, heeds no other header, and answers 201.
        parameters:
          - {$ref: '#/components/parameters/SourceObject'}
          - {$ref: '#/components/parameters/ObjectBytes'}
        requestBody:
          description: The data of an update, or a form.
          content:
            multipart/form-data:
              schema:
                type: object
                required: [X-Object-Data]
                properties:
                  X-Object-Data: {type: string, description: The data. The part's type becomes the object's.}
        responses:
          '201': {$ref: '#/components/responses/FormTaken'}
      delete:
        summary: Delete an object, or purge its history
        parameters:
          - {$ref: '#/components/parameters/Subtree'}
      additionalOperations:
        COPY:
          description: |
            The copy replaces any object at `Destination`. It has the source's data, type and metadata,
            changed by what is sent: an empty value removes a key. It has a new UUID, and neither the
            source's sharing nor its public URL.
        MOVE:
          description: As COPY, but the UUID stays and the source is removed. Only the source's owner may move it.

  - target: $.paths['/{account}/{container}/{object}']['put', 'post']
    update:
      parameters:
        - {$ref: '#/components/parameters/WriteIfMatch'}
        - {$ref: '#/components/parameters/WriteIfNoneMatch'}
        - {$ref: '#/components/parameters/ObsoleteFormat'}
      responses:
        '412': {$ref: '#/components/responses/PreconditionFailed'}
        '413': {$ref: '#/components/responses/OverQuota'}
  - target: $.paths['/{account}/{container}/{object}'].additionalOperations.*
    update:
      parameters:
        - {$ref: '#/components/parameters/WriteIfMatch'}
        - {$ref: '#/components/parameters/WriteIfNoneMatch'}
        - {$ref: '#/components/parameters/ObsoleteFormat'}
        - {$ref: '#/components/parameters/IgnoreContentType'}
        - {$ref: '#/components/parameters/Subtree'}
      responses:
        '412': {$ref: '#/components/responses/PreconditionFailed'}
        '413': {$ref: '#/components/responses/OverQuota'}

  - target: $.components.responses['AccountState', 'ContainerListing', 'NoContainers'].headers
    update:
      X-Account-Policy-Quota: {$ref: '#/components/headers/Quota'}
  - target: $.components.responses['ContainerState', 'ObjectListing', 'NoObjects'].headers
    update:
      X-Container-Policy-Quota: {$ref: '#/components/headers/Quota'}
      X-Container-Policy-Versioning: {$ref: '#/components/headers/Versioning'}
  - target: $.components.responses['ObjectState', 'ObjectData', 'ObjectRanges'].headers
    update:
      X-Object-Hash: {$ref: '#/components/headers/ObjectHash'}
      X-Object-UUID: {$ref: '#/components/headers/ObjectUUID'}
  - target: $.components.responses.ObjectData.content['application/json', 'application/xml', 'text/xml']
    update:
      x-only-with: ['?hashmap', '?version=list']

  - target: $.components
    update:
      securitySchemes:
        tokenParameter:
          type: apiKey
          in: query
          name: X-Auth-Token
          description: The token, for a link or a form, which can send no header.
      parameters:
        Meta:
          description: |
            Return only objects whose metadata fits these queries: `key`, `!key`, or a key, one of
            `=`, `!=`, `<`, `<=`, `>` and `>=`, and a value. Keys come without `X-Object-Meta-`. Of
            several bare keys, one may be enough. Every other query must hold.
        ObjectManifest:
          description: '`container/prefix`. The object reads as those that have the prefix, joined in the order of their names.'
        Update:
          name: update
          in: query
          description: Keeps the keys, groups and policies that are not sent. An empty value removes one.
          allowEmptyValue: true
          schema: {type: string}
        Hashmap:
          name: hashmap
          x-go-name: AsHashmap # A schema is called Hashmap too.
          in: query
          description: The body is the object's hashmap, not its data.
          allowEmptyValue: true
          schema: {type: string}
        IgnoreContentType:
          name: ignore_content_type
          in: query
          description: Keeps the source's type, for clients that cannot leave out `Content-Type`.
          allowEmptyValue: true
          schema: {type: string}
        Subtree:
          name: delimiter
          in: query
          description: A copy, a move or a delete also takes the objects whose names start with this one's and the delimiter.
          schema: {type: string}
          example: /
        Emptying:
          name: delimiter
          in: query
          description: Deletes all the container's objects.
          schema: {type: string}
          example: /
        DispositionType:
          name: disposition-type
          in: query
          description: Gives `Content-Disposition` this type, whatever is stored. Any other value is ignored.
          schema: {type: string, enum: [inline, attachment]}
        ObsoleteFormat:
          name: format
          in: query
          x-hint: true
          description: Has no effect. A hashmap and a list of missing blocks are always JSON.
          schema: {type: string, enum: [json, xml]}
        IfRange:
          name: If-Range
          in: header
          description: An ETag or a date. If the object has changed since, `Range` is ignored.
          schema: {type: string}
        WriteIfMatch:
          name: If-Match
          in: header
          description: Answer 412 unless the object at this URL has one of these ETags. `*` matches any object.
          schema: {type: string}
        WriteIfNoneMatch:
          name: If-None-Match
          in: header
          description: Answer 412 if the object at this URL has one of these ETags. `*` matches any object.
          schema: {type: string}
        BlocksType:
          name: Content-Type
          in: header
          description: '`application/octet-stream` to upload blocks.'
          schema: {type: string}
        PolicyVersioning:
          name: X-Container-Policy-Versioning
          in: header
          description: Whether objects keep their earlier versions.
          schema: {type: string, enum: [auto, none], default: auto}
        PolicyQuota:
          name: X-Container-Policy-Quota
          in: header
          description: The most bytes that the container may hold, or 0 for no limit.
          schema: {type: integer, minimum: 0, default: 0}
        SourceObject:
          name: X-Source-Object
          in: header
          description: Takes an update's data from the start of this object, which must be as long as the range.
          schema: {$ref: '#/components/schemas/ObjectPath'}
        ObjectBytes:
          name: X-Object-Bytes
          in: header
          description: Cuts the object to this size after an update.
          schema: {$ref: '#/components/schemas/Count'}
      headers:
        ETag:
          description: The MD5 of the data, or its Merkle hash. For a large object, the MD5 of its segments' ETags joined.
        UploadETag:
          description: The MD5 of the data, or its Merkle hash. A copy or a move may leave it out.
        ObjectSize:
          description: The size of the object.
        ObjectHash:
          required: true
          description: |
            The root of a tree over the hashmap, as in BitTorrent's BEP 30. Fill the hashes up to a power
            of two with all-zero ones, and hash each pair's bytes until one is left. For an empty object
            it is the hash of no bytes.
          schema: {type: string, pattern: '^([0-9a-fA-F]{2})+$'}
          example: f8e5789c36186f902a06adb292e8df87fcc721e8b3fe1b2a19d318e93edb2a66
        ObjectUUID:
          required: true
          description: Stays with the object through changes and moves.
          schema: {type: string, minLength: 1}
          example: 3f2c8a1e-5b7d-4c09-9e46-d1a0b7c25f83
        Quota:
          description: The most bytes that it may hold, or 0 for no limit.
          schema: {$ref: '#/components/schemas/Count'}
        Versioning:
          description: Whether objects keep their earlier versions.
          schema: {type: string, pattern: '^(auto|none)$'}
          example: auto
      responses:
        ObjectState:
          description: The object's state is in the headers.
        Accepted:
          description: The change is made.
        PreconditionFailed:
          description: A condition does not hold. Nothing is changed.
        BlocksTaken:
          description: The change is made. If blocks were sent, the body lists their hashes in order, in the format asked for.
          x-outcomes: [ok]
          content:
            '*/*':
              example: '["f8e5789c36186f902a06adb292e8df87fcc721e8b3fe1b2a19d318e93edb2a66"]'
        FormTaken:
          description: The form's file is stored.
          x-outcomes: [form-taken]
          headers:
            ETag: {$ref: '#/components/headers/ETag'}
        MissingBlocks:
          description: The hashmap names these blocks, which the server lacks. POST them to the container, and try again.
          x-outcomes: [missing-blocks]
          content:
            application/json:
              schema: {$ref: '#/components/schemas/BlockHashes'}
              example: [f8e5789c36186f902a06adb292e8df87fcc721e8b3fe1b2a19d318e93edb2a66]
        OverQuota:
          description: The container or the account has no room. Nothing is changed.
          x-outcomes: [over-quota]
          content:
            '*/*':
              example: the container's quota is 1000 bytes
      schemas:
        ObjectPath:
          description: '`/container/object`, percent-encoded, in the caller''s account unless a header names another.'
        ContainerEntry:
          description: Another user is given only the name and the time.
          required: [name, last_modified]
          properties:
            x_container_policy:
              description: The policies by name. In XML, `key` and `value` elements in turn.
              type: object
        ObjectEntry:
          required: [name, hash, bytes, content_type, x_object_hash, x_object_uuid]
          properties:
            hash: {type: string, description: The ETag. A server that computes no MD5 may leave it empty.}
            x_object_hash: {type: string}
            x_object_uuid: {type: string}
