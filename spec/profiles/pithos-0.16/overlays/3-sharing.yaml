overlay: 1.1.0
info:
  title: Pithos 0.16, sharing and publishing
  version: '1'
actions:
  - target: $.components.responses.Unauthorized['x-outcomes']
    remove: true
  - target: $.components.parameters['AuthUser', 'AuthKey'].required
    remove: true
  - target: $.components.parameters['AuthUser', 'AuthKey']
    update:
      x-required-unless: [X-Auth-Token]
  - target: $.components.headers['AuthToken', 'StorageUrl']
    update:
      x-required-unless: [X-Auth-Token]
  - target: $.components.headers['AccountContainerCount', 'AccountBytesUsed', 'ContainerObjectCount', 'ContainerBytesUsed', 'ContainerBlockSize', 'ContainerBlockHash']
    update:
      x-owner-only: true

  - target: $
    update:
      tags:
        - {name: public, description: 'Published objects, for anyone.'}
      paths:
        /:
          get:
            summary: Sign in, or list the accounts that share something with the user
            description: |
              With a user and a key, gives a token and the URL of the user's account. A server may answer
              users whom it does not know with a guest account, and may leave real sign-ins to another system.

              With `X-Auth-Token` instead, lists the other accounts in which the user may read something.
            parameters:
              - name: limit
                in: query
                x-feature: sharing
                description: The most accounts to return.
                schema: {type: integer, minimum: 1, maximum: 10000, default: 10000}
              - name: marker
                in: query
                x-feature: sharing
                description: Return only the accounts after this one.
                schema: {type: string}
              - name: format
                in: query
                x-feature: sharing
                description: Asks for the extended list in this format.
                schema: {type: string, enum: [json, xml]}
            responses:
              '200': {$ref: '#/components/responses/AccountListing'}
        /{account}:
          post:
            summary: Change an account's metadata or groups
            description: Without `update`, keys that are not sent are removed, and if any group is sent so are the other groups.
            parameters:
              - {$ref: '#/components/parameters/Group'}
        /public/{id}:
          servers:
            - url: '{origin}'
              variables:
                origin:
                  default: http://127.0.0.1:8080
          parameters:
            - name: id
              in: path
              required: true
              description: Take the whole URL from `X-Object-Public`. A server may put it anywhere.
              schema: {type: string}
          head:
            operationId: headPublic
            tags: [public]
            x-feature: publishing
            summary: Read a published object's size and type
            security: []
            responses:
              '200': {$ref: '#/components/responses/PublicState'}
              '404': {$ref: '#/components/responses/NotFound'}
              '503': {$ref: '#/components/responses/Unavailable'}
          get:
            operationId: getPublic
            tags: [public]
            x-feature: publishing
            summary: Read a published object
            description: Gives the current version, with no header that starts with `X-Object-`.
            security: []
            parameters:
              - {$ref: '#/components/parameters/DispositionType'}
              - {$ref: '#/components/parameters/Range'}
              - {$ref: '#/components/parameters/IfMatch'}
              - {$ref: '#/components/parameters/IfNoneMatch'}
              - {$ref: '#/components/parameters/IfModifiedSince'}
              - {$ref: '#/components/parameters/IfUnmodifiedSince'}
            responses:
              '200': {$ref: '#/components/responses/PublicData'}
              '206': {$ref: '#/components/responses/PublicRanges'}
              '304': {$ref: '#/components/responses/NotModified'}
              '404': {$ref: '#/components/responses/NotFound'}
              '412': {$ref: '#/components/responses/PreconditionFailed'}
              '416': {$ref: '#/components/responses/RangeNotSatisfiable'}
              '503': {$ref: '#/components/responses/Unavailable'}

  - target: $.paths['/{account}', '/{account}/{container}'].get
    update:
      parameters:
        - {$ref: '#/components/parameters/OnlyShared'}
        - {$ref: '#/components/parameters/OnlyPublic'}
  - target: $.paths['/{account}/{container}/{object}']['put', 'post']
    update:
      parameters:
        - {$ref: '#/components/parameters/Sharing'}
        - {$ref: '#/components/parameters/Public'}
        - {$ref: '#/components/parameters/SourceAccount'}
  - target: $.paths['/{account}/{container}/{object}'].additionalOperations.*
    update:
      parameters:
        - {$ref: '#/components/parameters/Sharing'}
        - {$ref: '#/components/parameters/Public'}
        - {$ref: '#/components/parameters/DestinationAccount'}

  - target: $.components.responses['AccountState', 'ContainerListing', 'NoContainers'].headers
    update:
      X-Account-Group-*: {$ref: '#/components/headers/Group'}
  - target: $.components.responses['ObjectState', 'ObjectData', 'ObjectRanges'].headers
    update:
      X-Object-Sharing: {$ref: '#/components/headers/Sharing'}
      X-Object-Shared-By: {$ref: '#/components/headers/SharedBy'}
      X-Object-Allowed-To: {$ref: '#/components/headers/AllowedTo'}
      X-Object-Public: {$ref: '#/components/headers/Public'}

  - target: $.components
    update:
      parameters:
        OnlyShared:
          name: shared
          in: query
          description: Lists only shared objects, or the containers that have one.
          allowEmptyValue: true
          schema: {type: string}
        OnlyPublic:
          name: public
          in: query
          description: Lists only published objects, or the containers that have one. Only for the owner.
          allowEmptyValue: true
          schema: {type: string}
        Group:
          name: X-Account-Group-*
          in: header
          x-wildcard: true
          description: The members of a group, separated by commas. Some servers allow no `-` or `_` in its name.
          schema: {type: string}
          example: test2
        Sharing:
          name: X-Object-Sharing
          in: header
          description: |
            `read=` and `write=` lists of users and `account:group`s, with `;` between the two. A writer
            may read too. An empty value ends sharing. On an object of the type `application/directory`,
            it holds for the names beneath that have no nearer list. Only for the owner.
          schema: {type: string}
          example: read=test:team;write=test2
        Public:
          name: X-Object-Public
          in: header
          description: '`true` publishes the object. `false` or an empty value withdraws it.'
          schema: {type: string}
          example: 'true'
        SourceAccount:
          name: X-Source-Account
          in: header
          description: The source's account, if not the caller's own.
          schema: {type: string}
        DestinationAccount:
          name: Destination-Account
          in: header
          description: The destination's account, if not the caller's own.
          schema: {type: string}
      headers:
        Group:
          x-wildcard: true
          description: The members of a group, one header for each.
          schema: {type: string}
        Sharing:
          description: The lists that hold for the object. Left out if `version` is given.
          schema: {type: string}
          example: read=test:team; write=test2
        SharedBy:
          description: The directory that they come from, unless they are the object's own.
          schema: {type: string}
          example: test/photos/2011
        AllowedTo:
          description: What a user other than the owner may do, `read` or `write`.
          schema: {type: string}
        Public:
          description: The object's public URL. Only the owner is given it.
          schema: {type: string}
      responses:
        SignedIn:
          description: Signed in, or a text listing of accounts has no names.
          x-outcomes: [empty]
        Unauthorized:
          description: The token or the key is missing, wrong or expired.
          x-outcomes: [unauthenticated, no-credentials]
        Forbidden:
          description: |
            The user may not do this. A user with no right to the object gets it whether or not a
            condition or a range fits. Another user's listings show only what is shared with them.
        AccountListing:
          description: The accounts. In JSON and XML, there may be none.
          x-outcomes: [listed]
          content:
            text/*:
              schema: {$ref: '#/components/schemas/Names'}
            application/json:
              schema: {type: array, maxItems: 10000, items: {$ref: '#/components/schemas/AccountEntry'}}
            application/xml:
              schema: {$ref: '#/components/schemas/AccountsXML'}
            text/xml:
              x-schema: {$ref: '#/components/schemas/AccountsXML'}
        PublicState:
          description: The object's state is in the headers.
          x-outcomes: [ok]
          headers:
            Content-Length: {$ref: '#/components/headers/ObjectSize'}
        PublicData:
          description: The data.
          x-outcomes: [ok]
          headers:
            Content-Length: {$ref: '#/components/headers/ContentLength'}
          content:
            '*/*':
              example: Hello, Pithos!
        PublicRanges:
          description: One range as the body, or several as `multipart/byteranges`.
          x-outcomes: [partial]
          headers:
            Content-Length: {$ref: '#/components/headers/ContentLength'}
            Content-Range: {$ref: '#/components/headers/ContentRange'}
          content:
            '*/*':
              example: Hello
            multipart/byteranges:
              schema: {$ref: '#/components/schemas/ByteRanges'}
      schemas:
        AccountEntry:
          type: object
          required: [name, last_modified]
          properties:
            name: {type: string}
            last_modified: {$ref: '#/components/schemas/ISODate'}
        AccountsXML:
          type: object
          xml: {name: accounts}
          properties:
            account: {type: array, maxItems: 10000, items: {$ref: '#/components/schemas/AccountEntry'}}
        ObjectEntry:
          properties:
            x_object_sharing: {type: string}
            x_object_allowed_to: {type: string}
            x_object_public: {type: string}

  - target: $.components.responses['PublicState', 'PublicData', 'PublicRanges'].headers
    update:
      ETag: {$ref: '#/components/headers/ETag'}
      Last-Modified: {$ref: '#/components/headers/LastModified'}
      Content-Type: {$ref: '#/components/headers/ContentType'}
      Content-Encoding: {$ref: '#/components/headers/ContentEncoding'}
      Content-Disposition: {$ref: '#/components/headers/ContentDisposition'}
