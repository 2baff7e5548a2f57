# What holds for an object, whichever way it was made.
groups:
  - source: Swift API reference, Objects; Swift documentation, Large objects and Symlink; swift/rulings.md
    adopts:
      - cross.read
      - cross.headers
      - cross.if-match
      - cross.if-modified
      - cross.range
      - cross.range.multiple
      - cross.listing
      - cross.count
      - cross.post
      - cross.overwrite
      - cross.write.over
      - cross.write.headers
      - cross.delete
      - cross.copy
      - cross.stranger
      - cross.absent

  - operations: [getObject]
    requirements:
      - id: cross.delete.bulk
        must: However an object was made, a bulk delete removes it and no other object.
        operations: [postAccount]
        source: Swift documentation, Bulk delete
      - id: cross.delete.segments
        must: However a static manifest names its segments, DELETE with multipart-manifest=delete removes them.
        operations: [deleteObject]
        source: Swift API reference, Delete object
      - id: cross.symlink
        must: However an object was made, a symlink to it gives its data, type and ETag.
        source: Swift documentation, Symlink
      - id: cross.segment
        must: However an ordinary object or a static large object was made, it may be a segment.
        operations: [putObject, getObject]
        source: Swift documentation, Static large objects
      - id: cross.restore
        must: However an ordinary object was made, an overwrite archives it, and a delete brings back its data, type and metadata.
        operations: [putObject, deleteObject]
        source: Swift documentation, Object versioning
      - id: cross.acl
        must: However an object was made, a user whom the container's read ACL names can read it.
        source: Swift documentation, Container ACLs
      - id: cross.tempurl
        must: However an object was made, a temporary URL gives its data.
        source: Swift documentation, Temporary URL middleware
      - id: cross.absent.expired
        should: Every request treats the name of an expired object as one that has no object.
        operations: [getObject, putObject, postObject, deleteObject]
        source: Swift's tests, test_DELETE_but_expired and test_POST_but_expired; swift/rulings.md

  - operations: [putObject, copyObject]
    source: RFC 2616, 3.6.1
    adopts: [cross.write.chunked]
    requirements:
      - id: cross.write.archive
        should: Every kind of write archives the object that it replaces.
        source: Swift documentation, Object versioning; swift/rulings.md
      - id: cross.write.acl
        should: A user whom both ACLs name may make every kind of write.
        source: Swift documentation, Container ACLs; swift/rulings.md
      - id: cross.write.reader
        must: A user whom only the read ACL names may make no kind of write.
        source: Swift documentation, Container ACLs
      - id: cross.write.continue
        should: Every kind of write that has a body answers Expect before the body is sent.
        source: RFC 2616, 8.2.3
      - id: cross.write.expiry
        should: Every kind of write takes X-Delete-After.
        source: Swift API reference, X-Delete-After; swift/rulings.md
      - id: cross.write.if-none-match
        should: Every kind of upload with If-None-Match * gets 412 and changes nothing if the name is taken.
        source: Swift API reference, If-None-Match; swift/rulings.md
      - id: cross.write.limits
        should: Every kind of write is refused if its metadata is beyond a limit that /info states.
        source: Swift documentation, Discoverability; swift/rulings.md
      - id: cross.write.origin
        should: The reply to every kind of write but an archive's allows an origin that the container allows.
        source: Swift documentation, CORS; swift/rulings.md
      - id: cross.write.reply
        should: The reply to an upload or a copy has the new object's ETag and Last-Modified, and a Content-Type.
        source: Swift API reference, Create or replace object and Copy object; swift/rulings.md
