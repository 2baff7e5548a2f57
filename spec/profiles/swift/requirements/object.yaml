groups:
  - operations: [putObject]
    source: Swift API reference, Create or replace object
    adopts:
      - object.put
      - object.put.data
      - object.put.empty
      - object.put.chunked
      - object.put.replace
      - object.put.etag.mismatch
      - object.put.cut-short
      - object.put.metadata
      - object.name
      - object.name.distinct
      - object.name.path-like
    requirements:
      - id: object.put.etag.match
        must: An upload whose ETag header is the MD5 of its data is stored.
        why: The API reference says that the ETag is bare.
      - id: object.put.etag.quoted
        should: An upload's ETag header may be in quotes, as HTTP writes it.
        source: RFC 2616, 3.11; swift/rulings.md
      - id: object.put.untyped
        must: An upload without Content-Type is stored, and given some type.
      - id: object.type.guess
        should: An upload without Content-Type gets the type of its name's extension.
        source: Swift documentation, Extract Archive, Content Type; swift/rulings.md
      - id: object.type.detect
        must: With X-Detect-Content-Type true, the type is that of the name's extension, not the one sent.
      - id: object.put.if-none-match
        must: An upload with If-None-Match * is stored if the name is free, and otherwise gets 412 and changes nothing.
      - id: object.put.continue
        must: An upload that expects 100 Continue gets it, or a refusal, without sending its body first.
        source: Swift API reference, If-None-Match; RFC 2616, 8.2.3
      - id: object.put.continue.refused
        should: An upload that expects 100 Continue, and lacks its token or its container or fails If-None-Match, is refused before its body is asked for.
        source: Swift API reference, If-None-Match; RFC 2616, 8.2.3
      - id: object.put.too-large
        should: An upload that declares more than max_file_size gets 413 before its body is asked for.
        source: Swift documentation, Large objects and Discoverability; swift/rulings.md
      - id: object.put.timeout
        must: An upload that stalls for too long gets 408, and stores nothing.
      - id: object.meta.limit.within
        must: Metadata up to the limits on keys, their length, their values and the whole is stored.
        operations: [putObject, postObject]
        source: Swift 2013 container services, Create Container; Swift documentation, Discoverability
      - id: object.meta.limit.beyond
        must: Metadata beyond a limit that /info states gets 400, and changes nothing.
        operations: [putObject, postObject]
        source: Swift 2013 container services, Create Container; Swift documentation, Discoverability

  - source: Swift API reference, Show object metadata and Last-Modified
    adopts: [object.head, object.head.size, object.modified, object.modified.stable]
    requirements:
      - id: object.head.conditions
        must: HEAD heeds the four conditional headers as GET does.
        operations: [headObject]

  - operations: [getObject]
    source: Swift API reference, Get object content and metadata
    adopts: [object.get]
    requirements:
      - id: object.get.headers
        must: GET carries the headers that HEAD does, with data or ranges.
        why: Swift has no hashmaps.
      - id: object.get.data
        must: GET gives the data whatever Accept and format say.
      - id: object.etag.bare
        must: An ordinary object's ETag is its MD5, without quotes.
        operations: [putObject, headObject, getObject]
        source: Swift API reference, ETag
      - id: object.range.limit.within
        must: Fifty ranges, a few that overlap and a few out of order are served.
      - id: object.range.limit.beyond
        must: More than fifty ranges, more than three that overlap, or more than eight out of order get 416.

  - source: Swift API reference, Range; RFC 2616, 14.35
    adopts:
      - object.range.single
      - object.range.open
      - object.range.suffix
      - object.range.multiple
      - object.range.multiple.type
      - object.range.multiple.some
      - object.range.overrun
      - object.range.overrun.clamp
      - object.range.unsatisfiable
      - object.range.malformed
    requirements:
      - id: object.range.blocks
        must: A range gives the right bytes wherever it lies in a long object.
        why: Swift has no blocks.
        operations: [getObject]

  - source: Swift API reference, Get object content and metadata; RFC 2616, 14.24 to 14.28
    adopts:
      - object.if-match
      - object.if-none-match
      - object.if-modified-since
      - object.if-unmodified-since
      - object.conditions.precedence
      - object.conditions.etag
    requirements:
      - id: object.conditions.combined
        must: Conditions hold together, and apply to ranges as to whole data.
        why: Swift has no hashmaps.
        operations: [getObject]

  - operations: [postObject]
    source: Swift API reference, Create or update object metadata
    adopts: [object.meta.set, object.meta.key]
    requirements:
      - id: object.meta.replace
        must: POST removes the metadata keys that it does not send.
        why: The API reference keeps the encoding and the disposition, and Swift removes them.
      - id: object.meta.none
        must: POST with no metadata removes every key.
      - id: object.meta.bare
        must: POST with no metadata answers 202.
        why: Swift has no partial updates.
      - id: object.meta.scope
        must: POST takes only an object's own headers for metadata, and keeps the data and the ETag.
        why: Swift has no partial updates.
      - id: object.meta.type
        must: POST with a Content-Type gives the object that type.
      - id: object.manifest
        must: X-Object-Manifest is given back, and is removed by a PUT or a POST that does not send it.
        why: In Swift the header makes a dynamic large object, and is not mere metadata.
        operations: [putObject, postObject]
        source: Swift documentation, Large objects

  - source: Swift API reference, Delete object
    adopts: [object.delete, object.delete.only]

  - operations: [copyObject, putObject]
    source: Swift API reference, Copy object
    adopts: [copy.data, copy.replace, copy.metadata, copy.self, copy.separate, copy.missing]
    requirements:
      - id: copy.path
        must: The other object's path is refused if it names no object, and a refusal changes nothing.
        why: A path without its first slash has a requirement of its own, copy.path.relative.
      - id: copy.path.relative
        must: The other object's path may lack its first slash.
      - id: copy.path.decode
        must: The other object's path is percent-decoded.
        why: Swift's documents state it.
      - id: copy.metadata.kept
        must: A copy has the source's metadata, but for what is sent.
      - id: copy.metadata.fresh
        must: With X-Fresh-Metadata true, a copy has only the metadata keys that are sent.
      - id: copy.reply
        should: The reply to a copy names its source, and when that last changed.
      - id: copy.range
        must: X-Copy-From with a Range copies only those bytes.
        operations: [putObject]
        source: Swift API reference, X-Copy-From
      - id: copy.conditions
        should: If-Match, If-Modified-Since and If-Unmodified-Since on a copy apply to its source, and if one fails, nothing is written.
        source: Swift documentation, Server Side Copy; swift/rulings.md
      - id: copy.account
        must: Destination-Account and X-Copy-From-Account copy between accounts.
      - id: copy.access
        must: A copy needs the right to read its source and to write its destination.
        source: Swift documentation, Container ACLs
