groups:
  - source: The profile's description
    adopts: [description.status, description.header, description.body, request.parameter.valid, request.parameter.invalid]
  - source: RFC 2616, 4.3; pithos/rulings.md
    adopts: [description.framing]

  - operations: [signIn]
    source: Swift documentation, Authentication and TempAuth; swift/rulings.md
    adopts: [signin.token, signin.stranger, signin.key]
    requirements:
      - id: signin.ok
        should: A sign-in answers 200, which is all that some clients take.
      - id: signin.storage-token
        should: A sign-in repeats its token as X-Storage-Token.

  - source: Swift API reference, X-Auth-Token; Swift 2015 API reference, Show account metadata
    adopts: [auth.token.missing, auth.token.unknown, auth.token.foreign]
    requirements:
      - id: auth.token.storage
        should: X-Storage-Token is taken for X-Auth-Token.
        source: Swift documentation, TempAuth; swift/rulings.md
      - id: auth.token.service
        must: X-Service-Token may come beside a user's token, and grants nothing alone.
        source: Swift API reference, X-Service-Token

  - source: Swift API reference, Objects; Swift 2013 container services
    adopts: [request.missing.container, request.missing.object, request.missing.header]
  - source: RFC 2616, 5.1.1
    adopts: [request.method]
  - source: Swift 2015 API reference, container parameter; Swift documentation, Discoverability
    requirements:
      - id: request.name.longest
        must: A name is accepted if it is as long as /info allows, or else as the description does.
        why: Operators set the limits.
        operations: [putContainer, putObject]
      - id: request.name.too-long
        should: A longer name gets 400 when it is created, and 400 or 404 otherwise.
        why: Operators set the limits.

  - source: Swift API reference, X-Trans-Id, X-Openstack-Request-Id and X-Trans-Id-Extra
    requirements:
      - id: reply.id.unique
        must: No two replies have the same X-Trans-Id.
      - id: reply.id.same
        must: X-Openstack-Request-Id is the same as X-Trans-Id.
      - id: reply.id.extra
        must: X-Trans-Id ends in the first 32 characters of X-Trans-Id-Extra.
      - id: reply.timestamp
        must: X-Timestamp is the time at which a container or an object's present version was made.
        source: Swift API reference, X-Timestamp
      - id: request.newest
        must: A read with X-Newest shows the latest write.
        source: Swift 2013 container services, Optional headers for HEAD and GET

  - source: Swift 2015 API reference, List activated capabilities
    operations: [getInfo]
    requirements:
      - id: info.get
        must: GET /info needs no token, and gives a JSON object with the core's limits under swift.
      - id: info.endpoints
        must: The endpoints listing needs no token, and gives URLs that end in the path asked about.
        operations: [listEndpoints]
        source: Swift 2015 API reference, List endpoints; Swift documentation, List Endpoints
      - id: info.endpoints.versions
        must: The endpoints listing is also at /endpoints/v1/, and at /endpoints/v2/ as an object with the URLs under endpoints.
        operations: [listEndpoints]
        source: Swift documentation, List Endpoints

  - source: Swift API reference, Objects
    adopts: [model.sequence]
  - source: Swift API reference, Create or replace object; pithos/rulings.md
    operations: [getObject, putObject, deleteObject]
    adopts: [concurrency.whole, concurrency.count]
