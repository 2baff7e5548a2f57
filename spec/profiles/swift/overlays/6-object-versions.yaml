overlay: 1.1.0
info:
  title: Swift's object versioning
  version: '1'
actions:
  - target: $.paths['/{account}/{container}']['put', 'post'].parameters
    update:
      - {$ref: '#/components/parameters/VersionsEnabled'}
  - target: $.paths['/{account}/{container}'].get.parameters
    update:
      - {$ref: '#/components/parameters/ListVersions'}
      - {$ref: '#/components/parameters/VersionMarker'}
  - target: $.paths['/{account}/{container}/{object}']['head', 'get'].parameters
    update:
      - {$ref: '#/components/parameters/ReadVersion'}
  - target: $.paths['/{account}/{container}/{object}']
    update:
      put:
        parameters:
          - {$ref: '#/components/parameters/RestoreVersion'}
      delete:
        parameters:
          - {$ref: '#/components/parameters/DeleteVersion'}
        responses:
          '204': {$ref: '#/components/responses/ObjectDeleted'}
      additionalOperations:
        COPY:
          parameters:
            - {$ref: '#/components/parameters/ReadVersion'}

  - target: $.components.parameters
    update:
      VersionsEnabled:
        name: X-Versions-Enabled
        in: header
        x-feature: object-versioning
        description: |
          `true` makes the container keep every version of its objects. Each write makes a version,
          a POST changes the current one, and a DELETE adds a delete marker. `false` suspends
          that, and the versions stay. The container counts their bytes, and cannot be deleted
          while it has any. It is refused if the container has an archive container, or is the
          source of a sync.
        schema: {type: string, enum: ['true', 'false']}
        example: 'true'
      ListVersions:
        name: versions
        in: query
        x-feature: object-versioning
        description: |
          List every version and delete marker, in JSON only. An object's newest comes first. A
          marker has the type `application/x-deleted;swift_versions_deleted=1`. `end_marker` and
          `path` need not work, and a `delimiter` with a digit or a dot may be refused.
        allowEmptyValue: true
        schema: {type: string}
        example: ''
      VersionMarker:
        name: version_marker
        in: query
        x-feature: object-versioning
        description: With `versions`, start after this version of the object that `marker` names.
        schema: {$ref: '#/components/schemas/VersionId'}
        example: '1306834200.00000'
      ReadVersion:
        name: version-id
        in: query
        x-feature: object-versioning
        description: |
          Read this version, and not the current one. A delete marker gets 404. Only the
          account's owner can rely on it: an ACL or a temporary URL need not reach a version.
        schema: {$ref: '#/components/schemas/VersionId'}
        example: '1306834200.00000'
      RestoreVersion:
        name: version-id
        in: query
        x-feature: object-versioning
        description: |
          With `X-Copy-From`, the version to copy. Otherwise the body must be empty, and this
          version becomes the current one again, which a server may refuse with 400.
        schema: {$ref: '#/components/schemas/VersionId'}
        example: '1306834200.00000'
      DeleteVersion:
        name: version-id
        in: query
        x-feature: object-versioning
        description: |
          Remove this version or delete marker for good, and add no marker. If it is the current
          version, the object is gone: no earlier version takes its place.
        schema: {$ref: '#/components/schemas/VersionId'}
        example: '1306834200.00000'

  - target: $.components.headers
    update:
      VersionsEnabled:
        description: Whether the container keeps new versions. It is sent once it has been set.
        schema: {type: string, pattern: '^([Tt]rue|[Ff]alse)$'}
        example: 'True'
      VersionId:
        description: With object versioning, the version that was read, made or removed, or the new delete marker.
        schema: {$ref: '#/components/schemas/VersionId'}
        example: '1306834200.00000'
      CurrentVersionId:
        description: With `version-id`, the version that is now current, or `null`.
        schema: {$ref: '#/components/schemas/VersionId'}
        example: '1306834200.00000'

  - target: $.components.responses['ContainerState', 'ObjectListing', 'NoObjects'].headers
    update:
      X-Versions-Enabled: {$ref: '#/components/headers/VersionsEnabled'}
  - target: $.components.responses['ObjectState', 'ObjectData', 'ObjectRanges', 'ObjectCreated'].headers
    update:
      X-Object-Version-Id: {$ref: '#/components/headers/VersionId'}
  - target: $.components.responses
    update:
      ObjectDeleted:
        description: The object, or the version, is deleted.
        x-outcomes: [ok]
        headers:
          X-Object-Version-Id: {$ref: '#/components/headers/VersionId'}
          X-Object-Current-Version-Id: {$ref: '#/components/headers/CurrentVersionId'}
          X-Trans-Id: {$ref: '#/components/headers/RequestId'}
          X-Openstack-Request-Id: {$ref: '#/components/headers/RequestId'}
          Date: {$ref: '#/components/headers/Date'}

  - target: $.components.schemas
    update:
      VersionId:
        description: Opaque. `null` stands for an object that was written while versioning was off.
        type: string
        pattern: '^\S+$'
      ObjectEntry:
        properties:
          version_id: {$ref: '#/components/schemas/VersionId'}
          is_latest: {type: boolean, description: 'With `versions`, whether this is the current version, or the marker that hides the object.'}
