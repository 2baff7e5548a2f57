overlay: 1.1.0
info:
  title: Swift's large objects, symlinks, expiry and versioning
  version: '1'
actions:
  - target: $.paths['/{account}/{container}/{object}']['head', 'get']
    update:
      parameters:
        - {$ref: '#/components/parameters/GetManifest'}
        - {$ref: '#/components/parameters/GetSymlink'}
      responses:
        '409': {$ref: '#/components/responses/BrokenLink'}
  - target: $.paths['/{account}/{container}/{object}']
    update:
      get:
        parameters:
          - {$ref: '#/components/parameters/RawManifest'}
      put:
        parameters:
          - {$ref: '#/components/parameters/PutManifest'}
          - {$ref: '#/components/parameters/GetSymlink'}
          - {$ref: '#/components/parameters/SymlinkTarget'}
          - {$ref: '#/components/parameters/SymlinkTargetAccount'}
          - {$ref: '#/components/parameters/DeleteAt'}
          - {$ref: '#/components/parameters/DeleteAfter'}
        requestBody:
          description: The data, of any type, which may be empty. With `multipart-manifest=put`, a manifest.
          content:
            application/json:
              x-only-with: ['?multipart-manifest=put']
              schema: {$ref: '#/components/schemas/Manifest'}
              example:
                - {path: /photos/film/1, etag: 95d17722e0a9b2040074136bcc83ce73, size_bytes: 14}
                - {path: /photos/film/2, range: 0-4}
      post:
        parameters:
          - {$ref: '#/components/parameters/DeleteAt'}
          - {$ref: '#/components/parameters/DeleteAfter'}
          - {$ref: '#/components/parameters/RemoveDeleteAt'}
        responses:
          '307': {$ref: '#/components/responses/PostedToSymlink'}
      delete:
        description: |
          Removes a manifest or a symlink itself, not what it leads to. In a container with
          `X-Versions-Location`, the latest archived version takes the object's place.
        parameters:
          - {$ref: '#/components/parameters/DeleteSegments'}
          - {$ref: '#/components/parameters/IfDeleteAt'}
        responses:
          '200': {$ref: '#/components/responses/DeleteReport'}
          '412': {$ref: '#/components/responses/ExpiryDiffers'}
      additionalOperations:
        COPY:
          parameters:
            - {$ref: '#/components/parameters/GetManifest'}
            - {$ref: '#/components/parameters/GetSymlink'}

  - target: $.paths['/{account}/{container}']['put', 'post'].parameters
    update:
      - {$ref: '#/components/parameters/VersionsLocation'}
      - {$ref: '#/components/parameters/HistoryLocation'}
  - target: $.paths['/{account}/{container}'].post.parameters
    update:
      - {$ref: '#/components/parameters/RemoveVersionsLocation'}
      - {$ref: '#/components/parameters/RemoveHistoryLocation'}

  - target: $.components.parameters
    update:
      ObjectManifest:
        description: |
          Makes a dynamic large object: `container/prefix`, percent-encoded. It reads as the
          objects that have this prefix at the time, joined in the order of their names.
      GetManifest:
        name: multipart-manifest
        in: query
        description: Act on a large object's manifest, not on the data that it joins.
        schema: {type: string, const: get}
      RawManifest:
        name: format
        in: query
        x-feature: static-large-objects
        description: With `multipart-manifest=get`, give the manifest in the form that a PUT takes. It may have the object's own type.
        schema: {type: string, const: raw}
      PutManifest:
        name: multipart-manifest
        in: query
        x-feature: static-large-objects
        description: |
          `put` makes a static large object from the manifest in the body, once each segment
          is found as it is described. `get`, with `X-Copy-From`, copies a manifest itself.
        schema: {type: string, enum: [put, get]}
        example: put
      DeleteSegments:
        name: multipart-manifest
        in: query
        x-feature: static-large-objects
        description: Delete a static large object's segments too, nested ones included, and answer with a report.
        schema: {type: string, const: delete}
      GetSymlink:
        name: symlink
        in: query
        x-feature: symlinks
        description: Act on a symlink itself, not on its target. On a PUT it concerns the source of a copy.
        schema: {type: string, const: get}
      SymlinkTarget:
        name: X-Symlink-Target
        in: header
        x-feature: symlinks
        description: |
          Makes a symlink to `container/object`, percent-encoded, which need not exist. The body
          must be empty. Reading through it needs the right to read the target.
        schema: {type: string}
        example: photos/athens.jpg
      SymlinkTargetAccount:
        name: X-Symlink-Target-Account
        in: header
        x-feature: symlinks
        description: The target's account, as in its URL.
        schema: {type: string}
        example: test2
      DeleteAt:
        name: X-Delete-At
        in: header
        description: When the object expires, in seconds since 1970. It must be in the future.
        schema: {type: integer, minimum: 1}
        example: 4102444800
      DeleteAfter:
        name: X-Delete-After
        in: header
        description: In how many seconds the object expires. Overrides `X-Delete-At`.
        schema: {type: integer, minimum: 1}
        example: 3600
      IfDeleteAt:
        name: X-If-Delete-At
        in: header
        description: |
          Delete the object only if this is its `X-Delete-At`. A value that is not a time gets
          400. Not every server heeds it.
        schema: {type: integer, minimum: 0}
        example: 4102444800
      RemoveDeleteAt:
        name: X-Remove-Delete-At
        in: header
        x-hint: true
        description: The object no longer expires. On some servers, any POST without an expiry does that.
        schema: {type: string}
        example: x
      VersionsLocation:
        name: X-Versions-Location
        in: header
        x-feature: versioning
        description: |
          The archive container, percent-encoded. An object that is overwritten is first copied
          there as `LLLname/timestamp`, where `LLL` is the name's length in hex. A DELETE brings
          the latest back. An empty value ends versioning.
        schema: {type: string}
        example: archive
      HistoryLocation:
        name: X-History-Location
        in: header
        x-feature: history
        description: |
          As `X-Versions-Location`, but a DELETE archives the object too, adds a marker after it,
          and brings nothing back. A container has only one of the two.
        schema: {type: string}
        example: archive
      RemoveVersionsLocation:
        name: X-Remove-Versions-Location
        in: header
        x-feature: versioning
        description: Ends versioning of either kind.
        schema: {type: string}
        example: x
      RemoveHistoryLocation:
        name: X-Remove-History-Location
        in: header
        x-feature: history
        description: Ends versioning of either kind.
        schema: {type: string}
        example: x

  - target: $.components.headers
    update:
      ObjectManifest:
        description: Sent for a dynamic large object.
      StaticLargeObject:
        description: Sent for a static large object.
        schema: {type: string, pattern: '^[Tt]rue$'}
        example: 'True'
      DeleteAt:
        description: When the object expires, in seconds since 1970.
        schema: {$ref: '#/components/schemas/Count'}
      SymlinkTarget:
        description: With `symlink=get`, the target as `container/object`.
        schema: {type: string}
        example: photos/athens.jpg
      SymlinkTargetAccount:
        description: With `symlink=get`, the account of a target in another.
        schema: {type: string}
        example: test2
      ContentLocation:
        description: The path of the object that a symlink led to.
        schema: {type: string}
        example: /v1/test/photos/athens.jpg
      Location:
        required: true
        description: Where to go next.
        schema: {type: string, minLength: 1}
        example: /v1/test/photos/athens.jpg
      ArchiveContainer:
        description: The archive container, if versioning of this kind is on.
        schema: {type: string}
        example: archive

  - target: $.components.responses['ObjectState', 'ObjectData', 'ObjectRanges'].headers
    update:
      X-Static-Large-Object: {$ref: '#/components/headers/StaticLargeObject'}
      X-Delete-At: {$ref: '#/components/headers/DeleteAt'}
      Content-Location: {$ref: '#/components/headers/ContentLocation'}
  - target: $.components.responses['ObjectState', 'ObjectData'].headers
    update:
      X-Symlink-Target: {$ref: '#/components/headers/SymlinkTarget'}
      X-Symlink-Target-Account: {$ref: '#/components/headers/SymlinkTargetAccount'}
  - target: $.components.responses['ContainerState', 'ObjectListing', 'NoObjects'].headers
    update:
      X-Versions-Location: {$ref: '#/components/headers/ArchiveContainer'}
      X-History-Location: {$ref: '#/components/headers/ArchiveContainer'}
  - target: $.components.responses
    update:
      ObjectData:
        description: |
          The data, or a manifest if it was asked for. If a segment of a static large object
          is gone or changed, the server may close the connection part of the way through.
        content:
          application/json:
            x-only-when-asked: manifest
            schema: {$ref: '#/components/schemas/StoredManifest'}
            example:
              - {name: /photos/film/1, hash: 95d17722e0a9b2040074136bcc83ce73, bytes: 14}
      BrokenLink:
        description: There are too many symlinks in a row, or a segment is not as its manifest says.
        x-outcomes: [broken-link]
        content:
          '*/*':
            example: more than 2 symlinks in a row
      ExpiryDiffers:
        description: '`X-If-Delete-At` is not the object''s `X-Delete-At`. The object stays.'
        x-outcomes: [precondition-failed]
        content:
          '*/*':
            example: the object expires at another time
      PostedToSymlink:
        description: The object is a symlink. It has taken the metadata, and its target, at `Location`, has not.
        x-outcomes: [redirected]
        headers:
          Location: {$ref: '#/components/headers/Location'}

  - target: $.components.schemas
    update:
      ObjectEntry:
        properties:
          symlink_path: {type: string, description: 'In JSON, the path of a symlink''s target.'}
      Manifest:
        description: |
          The segments in order, each of which may be a static large object itself. The ETag of
          the whole is the MD5 of theirs joined, one with a range counting as `etag:first-last;`.
        type: array
        minItems: 1
        items:
          type: object
          oneOf: [{required: [path]}, {required: [data]}]
          properties:
            data: {type: string, minLength: 1, description: 'The segment''s own bytes in base64, with no other key. Some other segment must have a path.'}
            path: {type: string, description: '`/container/object`, not percent-encoded.'}
            etag: {type: [string, 'null'], description: Checked if it is given.}
            size_bytes: {type: [integer, 'null'], description: 'Of the whole segment, and checked if it is given.'}
            range: {type: string, pattern: '^(\d+-\d*|-\d+)$', description: The part of the segment to use.}
      StoredManifest:
        type: array
        minItems: 1
        items:
          type: object
          anyOf: [{required: [name, hash, bytes]}, {required: [data]}]
          properties:
            data: {type: string}
            name: {type: string}
            hash: {type: string}
            bytes: {$ref: '#/components/schemas/Count'}
            range: {type: string}
