overlay: 1.0.0
info:
  title: Where radosgw's documents differ from Swift's
  version: '1'
actions:
  - target: $
    update:
      x-acl-names: account
      info:
        title: The Swift API of the Ceph Object Gateway (radosgw)
        summary: Swift, with container names that all accounts share, ACLs of user ids, and unordered listings.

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

  - target: $.components
    update:
      parameters:
        Container:
          description: Any name without a slash that no other account holds.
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
        VersionsLocation:
          description: |
            The archive container, percent-encoded, which need not exist until an object is next
            overwritten or deleted. An object that is overwritten is first copied there as
            `LLLname/timestamp`, where `LLL` is the name's length in hex. A DELETE brings the latest
            back. An empty value ends versioning.
        RemoveVersionsLocation:
          description: Ends versioning.
      responses:
        NameTaken:
          description: Another account holds a container of this name.
          x-outcomes: [taken, forbidden]
          content:
            '*/*':
              example: another account holds this name
