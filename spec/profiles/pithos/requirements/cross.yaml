# What holds for an object, whichever way it was made. The checks of each requirement try every way.
groups:
  - operations: [getObject]
    source: Pithos 0.2 guide, Object Level; pithos/rulings.md
    requirements:
      - id: cross.read
        must: However an object is made, the write succeeds and GET gives its data.
      - id: cross.headers
        must: However an object was made, HEAD and GET give its length, type, metadata and ETag.
        operations: [headObject, getObject]
      - id: cross.if-match
        must: However an object was made, If-Match and If-None-Match go by the ETag that HEAD gives.
      - id: cross.if-modified
        must: However an object was made, If-Modified-Since and If-Unmodified-Since go by the Last-Modified that HEAD gives.
      - id: cross.range
        must: However an object was made, a closed, an open and a suffix range give the right bytes, and one that starts at its end gets 416.
      - id: cross.range.multiple
        must: However an object was made, several ranges give the right bytes. An object that is read from others may be sent whole.
      - id: cross.range.length
        should: However an object was made, a 416 gives its length in Content-Range.
        source: RFC 2616, 10.4.17 and 14.16
      - id: cross.hashmap
        must: However an object was made, its hashmap is that of its data.
      - id: cross.listing
        must: However an object was made, each format lists it once, and JSON and XML give its size, hash and type.
        operations: [listObjects]
      - id: cross.count
        must: However an object was made, its container counts it once, and not at all after a delete.
        operations: [headContainer]
      - id: cross.post
        must: However an object was made, a metadata POST keeps its data and its ETag.
        operations: [postObject]
      - id: cross.overwrite
        must: However an object was made, an upload replaces all of it and changes no other object.
        operations: [putObject]
      - id: cross.write.over
        must: Every kind of write replaces all of an object, and changes no other object.
        operations: [putObject, copyObject]
      - id: cross.write.headers
        must: Every kind of write that takes Content-Encoding and Content-Disposition stores them.
        operations: [putObject, copyObject]
      - id: cross.append
        must: However an object was made, an append goes to the end of its data.
        operations: [postObject]
      - id: cross.delete
        must: However an object was made, DELETE removes it and no other object.
        operations: [deleteObject]
      - id: cross.copy
        must: However an object was made, a copy has its data and its type, and leaves it as it was.
        operations: [copyObject, putObject]
      - id: cross.move
        must: However an object was made, a move takes its data to the new name and removes the old one.
        operations: [moveObject]
      - id: cross.stranger
        must: However an object was made, a user without a right to it cannot read it.
      - id: cross.absent
        must: However an object was removed, every request treats its name as one that has no object.
        operations: [getObject, putObject, postObject, deleteObject]
