overlay: 1.1.0
info:
  title: Swift's static symlinks, heartbeats, and the refusals of objects that refer to others
  version: '1'
actions:
  - target: $.paths['/{account}/{container}/{object}']
    update:
      put:
        parameters:
          - {$ref: '#/components/parameters/Heartbeat'}
          - {$ref: '#/components/parameters/SymlinkTargetETag'}
        responses:
          '409': {$ref: '#/components/responses/BrokenLink'}
          '416': {$ref: '#/components/responses/RangeNotSatisfiable'}
      additionalOperations:
        COPY:
          responses:
            '409': {$ref: '#/components/responses/BrokenLink'}
            '416': {$ref: '#/components/responses/RangeNotSatisfiable'}
  - target: $.paths['/{account}/{container}']['put', 'post'].responses
    update:
      '412': {$ref: '#/components/responses/Malformed'}

  - target: $.components.parameters
    update:
      Heartbeat:
        name: heartbeat
        in: query
        x-feature: static-large-objects
        description: |
          With `multipart-manifest=put`, `on` has the server answer 202 at once, and send spaces while
          it checks the segments. A report follows, in the format that `Accept` asks for, with the real
          `Response Status`, and `Etag` and `Last Modified` or the `Errors`.
        schema: {type: string}
        example: 'on'
      SymlinkTargetETag:
        name: X-Symlink-Target-Etag
        in: header
        x-feature: symlinks
        description: |
          Makes the symlink static, if `/info` claims `static_links`: it is made and followed only
          while its target has this ETag. For a large object, that is the ETag of the manifest.
        schema: {type: string}
        example: 95d17722e0a9b2040074136bcc83ce73

  - target: $.components.headers
    update:
      SymlinkTargetETag:
        description: With `symlink=get`, the ETag that a static symlink's target must have.
        schema: {type: string}
        example: 95d17722e0a9b2040074136bcc83ce73
      SymlinkTargetBytes:
        description: With `symlink=get`, the size of a static symlink's target.
        schema: {$ref: '#/components/schemas/Count'}
      ManifestETag:
        description: For a static large object, the ETag of the manifest itself.
        schema: {type: string}
        example: 95d17722e0a9b2040074136bcc83ce73
  - target: $.components.responses['ObjectState', 'ObjectData'].headers
    update:
      X-Symlink-Target-Etag: {$ref: '#/components/headers/SymlinkTargetETag'}
      X-Symlink-Target-Bytes: {$ref: '#/components/headers/SymlinkTargetBytes'}
  - target: $.components.responses['ObjectState', 'ObjectData', 'ObjectRanges'].headers
    update:
      X-Manifest-Etag: {$ref: '#/components/headers/ManifestETag'}

  - target: $.components.schemas.ObjectEntry.properties
    update:
      slo_etag: {type: string, description: 'In JSON, the quoted ETag of a static large object, or of a static symlink''s target that is one.'}
      symlink_etag: {type: string, description: 'In JSON, the ETag of a static symlink''s target.'}
      symlink_bytes: {type: integer, minimum: 0, description: 'In JSON, the size of a static symlink''s target.'}
