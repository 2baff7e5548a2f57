overlay: 1.1.0
info:
  title: Where radosgw's documents differ from Swift's
  version: '1'
actions:
  - target: $
    update:
      x-acl-names: account
      x-signing-keys: account
      info:
        title: The Swift API of the Ceph Object Gateway (radosgw)
        summary: Swift, with container names that accounts may share, ACLs of user ids, unordered listings, and no keys on containers.

  - target: $.paths['/{account}/{container}']['put', 'post'].parameters[?@['$ref'] == '#/components/parameters/HistoryLocation' || @['$ref'] == '#/components/parameters/RemoveHistoryLocation']
    remove: true
  - target: $.components.parameters['HistoryLocation', 'RemoveHistoryLocation']
    remove: true
  - target: $.components.responses.*.headers['X-History-Location']
    remove: true

  - target: $.paths['/{account}/{container}']
    update:
      get:
        parameters:
          - {$ref: '#/components/parameters/AllowUnordered'}
      put:
        responses:
          '409': {$ref: '#/components/responses/NameTaken'}

  - target: $.paths['/{account}'].options.responses
    update:
      '405': {$ref: '#/components/responses/NoCORS'}
  - target: $.paths['/{account}/{container}', '/{account}/{container}/{object}'].options.responses
    update:
      '400': {$ref: '#/components/responses/NoCORS'}
      '403': {$ref: '#/components/responses/NoCORS'}
      '404': {$ref: '#/components/responses/NoCORS'}

  - target: $.components
    update:
      parameters:
        Container:
          description: Any name without a slash that no other account of the same tenant holds.
          x-accepted-length: 255
        AllowUnordered:
          name: allow_unordered
          in: query
          description: Lets the server list in any order, which costs it less. It is refused with `delimiter`.
          schema: {type: string, enum: ['true', 'false']}
          example: 'true'
        ContainerRead:
          description: |
            The ids of other users who may read the objects and list the container, separated by
            commas, or `*` for anyone, with or without a token. `.r:*` is anyone too, and `.r:host` or
            `.r:.domain` is a request with that `Referer`; add `.rlistings` to let those list. An
            empty value removes the ACL.
          example: test2
        ContainerWrite:
          description: |
            The ids of other users who may PUT, POST and DELETE objects, separated by commas, or `*`
            for anyone, with or without a token. No reply tells them an object's data or its MD5
            unless they may read it too. An empty value removes the ACL.
          example: test2
        TempURLSig:
          description: |
            Stands in for a token. It is the HMAC, in hex, of three lines: the method, the expiry in
            seconds, and the path from `/v1/` on, not percent-encoded. The key is the account's metadata
            `Temp-URL-Key` or `Temp-URL-Key-2`; a container's need not work. A signature for GET, PUT or
            POST allows HEAD too. `/info` lists the digests, which are otherwise only SHA-1.
        VersionsLocation:
          description: |
            The archive container, percent-encoded, which need not exist until an object is next
            overwritten or deleted. An object that is overwritten is first copied there as
            `LLLname/timestamp`, where `LLL` is the name's length in hex. A DELETE brings the latest
            back. An empty value ends versioning.
        RemoveVersionsLocation:
          description: Ends versioning.
      responses:
        NoCORS:
          description: CORS is optional, so OPTIONS may be refused in this way too.
          x-outcomes: [forbidden]
          content:
            '*/*':
              example: AccessDenied
        NameTaken:
          description: Another account of the same tenant holds a container of this name.
          x-outcomes: [taken, forbidden]
          content:
            '*/*':
              example: another account holds this name
