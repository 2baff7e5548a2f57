overlay: 1.1.0
info:
  title: Pithos 0.16, versions and history
  version: '1'
actions:
  - target: $.paths['/{account}', '/{account}/{container}']['head', 'get']
    update:
      parameters:
        - {$ref: '#/components/parameters/Until'}
  - target: $.paths['/{account}/{container}', '/{account}/{container}/{object}'].delete
    update:
      parameters:
        - {$ref: '#/components/parameters/Purge'}
  - target: $.paths['/{account}/{container}/{object}']['head', 'get']
    update:
      parameters:
        - {$ref: '#/components/parameters/Version'}
  - target: $.paths['/{account}/{container}/{object}']['put', 'post']
    update:
      parameters:
        - {$ref: '#/components/parameters/SourceVersion'}
  - target: $.paths['/{account}/{container}/{object}'].additionalOperations.COPY
    update:
      parameters:
        - {$ref: '#/components/parameters/SourceVersion'}
  - target: $.paths['/{account}/{container}/{object}'].additionalOperations.*.responses
    update:
      '201': {$ref: '#/components/responses/Transferred'}

  - target: $.components.responses['AccountState', 'ContainerListing', 'NoContainers'].headers
    update:
      X-Account-Until-Timestamp: {$ref: '#/components/headers/UntilTimestamp'}
  - target: $.components.responses['ContainerState', 'ObjectListing', 'NoObjects'].headers
    update:
      X-Container-Until-Timestamp: {$ref: '#/components/headers/UntilTimestamp'}
  - target: $.components.responses['ObjectState', 'ObjectData', 'ObjectRanges'].headers
    update:
      X-Object-Version: {$ref: '#/components/headers/Version'}
      X-Object-Version-Timestamp: {$ref: '#/components/headers/VersionTimestamp'}
      X-Object-Modified-By: {$ref: '#/components/headers/ModifiedBy'}
  - target: $.components.responses['ObjectCreated', 'Updated', 'FormTaken'].headers
    update:
      X-Object-Version: {$ref: '#/components/headers/Version'}

  - target: $.components.responses.ObjectData.content['application/json'].schema
    remove: true
  - target: $.components.schemas.HashmapXML.required
    remove: true

  - target: $.components
    update:
      parameters:
        Until:
          name: until
          in: query
          description: Shows things as they were at this time, in Unix seconds. Only for the owner.
          schema: {type: integer}
          example: 1407312000
        Purge:
          name: until
          in: query
          description: |
            Deletes only the versions made up to this time, in Unix seconds, and overrides `delimiter`.
            A container keeps its current objects. An object may lose its current version too, if it is that old.
          schema: {type: integer}
          example: 1407312000
        Version:
          name: version
          in: query
          description: The version to read. On a GET, `list` asks for the list of them.
          schema: {type: string}
        SourceVersion:
          name: X-Source-Version
          in: header
          description: The version of the source to copy, or to update from.
          schema: {type: string}
      headers:
        UntilTimestamp:
          description: With `until`, the last change up to that time.
          schema: {$ref: '#/components/schemas/HTTPDate'}
        Version:
          required: true
          description: The version's identifier, which says nothing of its age.
          schema: {type: string, minLength: 1}
          example: '42'
        VersionTimestamp:
          required: true
          description: When the version was made. `Last-Modified` is always that of the latest.
          schema: {$ref: '#/components/schemas/HTTPDate'}
        ModifiedBy:
          required: true
          description: The user who made the version.
          schema: {type: string, minLength: 1}
          example: test
      responses:
        Transferred:
          description: The object is at its destination.
          x-outcomes: [ok]
          headers:
            X-Object-Version: {$ref: '#/components/headers/Version'}
        ObjectData:
          description: The data, or the hashmap or the list of versions if it was asked for.
          content:
            application/json:
              schema:
                anyOf:
                  - {$ref: '#/components/schemas/Hashmap'}
                  - {$ref: '#/components/schemas/VersionList'}
      schemas:
        VersionList:
          type: object
          required: [versions]
          properties:
            versions:
              type: array
              items:
                description: An identifier, and a time in Unix seconds.
                type: array
                minItems: 2
                maxItems: 2
                items: {type: [string, number]}
        HashmapXML:
          description: A hashmap, with all its attributes, or a list of versions, each with its identifier as text.
          required: [name]
          properties:
            version:
              type: array
              items:
                type: object
                required: [timestamp]
                properties:
                  timestamp: {type: string, xml: {attribute: true}}
        ContainerEntry:
          properties:
            x_container_until_timestamp: {type: [string, number]}
        ObjectEntry:
          description: With `until`, it has neither `last_modified` nor the fields of sharing.
          required: [x_object_version, x_object_version_timestamp, x_object_modified_by]
          properties:
            x_object_version: {type: [string, number]}
            x_object_version_timestamp: {type: [string, number]}
            x_object_modified_by: {type: string}

  - target: $.components.headers['ETag', 'LastModified', 'ObjectHash', 'ObjectUUID', 'Version', 'VersionTimestamp', 'ModifiedBy']
    update:
      x-required-unless: ['?version=list']
