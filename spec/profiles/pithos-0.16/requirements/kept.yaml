# The requirements of the 0.2 guide that the last revision keeps.
groups:
  - source: The profile's description
    adopts: [description.status, description.header, description.body]
  - source: RFC 2616, 4.3; pithos/rulings.md
    adopts: [description.framing]
  - source: Pithos 0.16 guide, Top Level GET
    adopts: [signin.token, signin.status, signin.stranger]
  - source: pithos/rulings.md
    adopts: [signin.key]
  - source: Pithos 0.16 guide, The Pithos API
    adopts:
      - auth.token.missing
      - auth.token.unknown
      - request.missing.container
      - request.missing.object
      - request.method
      - request.parameter.invalid
  - source: Pithos 0.16 guide, Top Level GET, Object PUT and Object COPY
    adopts: [request.missing.header]
  - source: The profile's description
    adopts: [request.parameter.valid]
  - source: Swift 2013 container services, Create Container; pithos/rulings.md
    adopts: [request.name.longest, request.name.too-long]
  - source: Pithos 0.16 guide, Account HEAD
    adopts: [account.head, account.count.containers, account.count.bytes, account.count.prompt, account.modified]
  - source: Pithos 0.16 guide, Summary; pithos/rulings.md
    adopts: [account.modified.metadata]
  - source: Pithos 0.16 guide, Account POST
    adopts: [account.meta.set, account.meta.replace, account.meta.scope]
  - source: Pithos 0.16 guide, Summary
    adopts: [account.meta.key]
  - source: Pithos 0.16 guide, Account GET
    adopts:
      - account.get.headers
      - account.list.names
      - account.list.empty
      - account.list.limit
      - account.list.default-limit
      - account.list.marker
      - account.list.fields
      - account.list.modified
      - account.list.xml-key
      - account.if-modified-since
      - account.if-unmodified-since
  - source: Pithos 0.16 guide, Account GET and Summary
    adopts: [account.list.format]
  - source: Swift 2015 API reference, listing examples; pithos/rulings.md
    adopts: [account.list.text-type]
  - source: Pithos 0.16 guide, Container PUT
    adopts: [container.create, container.put.existing]
  - source: Swift 2013 container services, Create Container; pithos/rulings.md
    adopts: [container.put.bare]
  - source: Swift 2015 API reference, container parameter
    adopts: [container.name]
  - source: Pithos 0.16 guide, Introduction
    adopts: [container.separate]
  - source: Pithos 0.16 guide, Container HEAD
    adopts: [container.head, container.layout, container.count, container.modified, container.modified.stable]
  - source: Pithos 0.16 guide, Summary; pithos/rulings.md
    adopts: [container.modified.metadata]
  - source: Pithos 0.16 guide, Container POST
    adopts: [container.meta.set, container.meta.replace, container.meta.scope]
  - source: Pithos 0.16 guide, Summary
    adopts: [container.meta.key]
  - source: Pithos 0.16 guide, Container DELETE
    adopts: [container.delete, container.delete.not-empty]
  - source: Pithos 0.16 guide, Container GET
    adopts:
      - container.get.headers
      - container.list.names
      - container.list.empty
      - container.list.limit
      - container.list.default-limit
      - container.list.marker
      - container.list.prefix
      - container.list.delimiter
      - container.list.delimiter.plain
      - container.list.path
      - container.list.path.slash
      - container.list.meta
      - container.list.fields
      - container.list.xml-key
      - container.if-modified-since
      - container.if-unmodified-since
  - source: Swift 2013 container services, Controlling a Large List of Objects
    adopts: [container.list.paging]
  - source: Pithos 0.16 guide, Container GET; pithos/rulings.md
    adopts: [container.list.delimiter.open]
  - source: pithos/rulings.md
    adopts: [container.list.meta.key]
  - source: Pithos 0.16 guide, Container GET and Summary
    adopts: [container.list.format]
  - source: Swift 2015 API reference, listing examples; pithos/rulings.md
    adopts: [container.list.text-type]
  - source: Pithos 0.16 guide, Object PUT
    adopts:
      - object.put.data
      - object.put.empty
      - object.put.replace
      - object.put.etag.match
      - object.put.etag.mismatch
      - object.put.metadata
  - source: RFC 2616, 4.4; pithos/rulings.md
    adopts: [object.put.cut-short]
  - source: Swift 2015 API reference, object parameter; RFC 2616, 3.2
    adopts: [object.name]
  - source: Pithos 0.16 guide, Introduction
    adopts: [object.name.distinct]
  - source: Swift 2013 container services, Pseudo-Hierarchical Folders and Directories
    adopts: [object.name.path-like]
  - source: Pithos 0.16 guide, Object HEAD
    adopts: [object.head, object.head.size, object.modified, object.modified.stable]
  - source: Pithos 0.16 guide, Object GET
    adopts: [object.get, object.get.headers]
  - source: Pithos 0.16 guide, Object POST
    adopts: [object.meta.set, object.meta.replace, object.meta.bare]
  - source: Pithos 0.16 guide, Summary
    adopts: [object.meta.key, object.manifest]
  - source: Pithos 0.16 guide, Object DELETE
    adopts: [object.delete, object.delete.only]
  - source: Pithos 0.16 guide, Object GET; RFC 2616, 14.35
    adopts:
      - object.range.single
      - object.range.open
      - object.range.suffix
      - object.range.blocks
      - object.range.multiple
      - object.range.multiple.some
      - object.range.overrun
      - object.range.overrun.clamp
      - object.range.unsatisfiable
      - object.range.malformed
  - source: RFC 2616, 19.2
    adopts: [object.range.multiple.type]
  - source: Pithos 0.16 guide, Object GET; RFC 2616, 14.24 to 14.28
    adopts:
      - object.if-match
      - object.if-none-match
      - object.if-modified-since
      - object.if-unmodified-since
      - object.conditions.combined
  - source: RFC 2616, 14.26; pithos/rulings.md
    adopts: [object.conditions.precedence]
  - source: RFC 2616, 10.3.5
    adopts: [object.conditions.etag]
  - source: Pithos 0.16 guide, Object GET
    adopts: [hashmap.blocks, hashmap.trim, hashmap.trim.data, hashmap.empty, hashmap.current, hashmap.name]
  - source: pithos/rulings.md
    adopts: [hashmap.range]
  - source: Pithos 0.16 guide, Object POST
    adopts:
      - update.overwrite
      - update.blocks
      - update.grow
      - update.open
      - update.append
      - update.chunked
      - update.gap
      - update.size.match
      - update.size.mismatch
      - update.length
      - update.malformed
      - update.malformed.status
      - update.unframed
      - update.metadata
      - update.separate
  - source: Pithos 0.16 guide, Object COPY and Object PUT
    adopts: [copy.data, copy.replace, copy.metadata, copy.self, copy.separate, copy.missing, copy.path]
  - source: Swift 2015 API reference, Copy object; pithos/rulings.md
    adopts: [copy.path.decode]
  - source: Pithos 0.16 guide, Object MOVE and Object PUT
    adopts: [move.data, move.replace, move.metadata, move.missing, move.path]
  - source: pithos/rulings.md
    adopts: [move.self]
  - source: Swift 2015 API reference, Copy object; pithos/rulings.md
    adopts: [move.path.decode]
  - source: Pithos 0.16 guide, Container Level and Object Level
    adopts: [model.sequence]
  - source: Pithos 0.16 guide, Object PUT and Object POST; pithos/rulings.md
    adopts: [concurrency.whole, concurrency.append, concurrency.count]
  - source: pithos/rulings.md
    adopts: [concurrency.linearizable]
