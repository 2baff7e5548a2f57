groups:
  - operations: [getObject, headObject]
    source: Swift documentation, Dynamic large objects
    requirements:
      - id: dlo.get
        must: A dynamic large object reads as the objects that have its prefix now, joined in the byte order of their names.
      - id: dlo.head
        must: A dynamic large object has the length of all its segments, and its own type and metadata.
      - id: dlo.etag
        must: A dynamic large object's ETag is the MD5 of its segments' ETags joined, in quotes, and conditions go by it.
        source: Swift API reference, ETag
      - id: dlo.range
        must: A range of a dynamic large object gives the right bytes wherever it lies among the segments.
      - id: dlo.manifest
        must: With multipart-manifest=get, a dynamic large object reads as its own data.
        source: Swift API reference, multipart-manifest
      - id: dlo.delete
        must: DELETE of a dynamic large object leaves its segments.
        operations: [deleteObject]
      - id: dlo.copy
        must: A copy of a dynamic large object is an ordinary one of its joined data, or with multipart-manifest=get shares its segments.
        operations: [copyObject, putObject]
        source: Swift API reference, Copy object
      - id: dlo.malformed
        should: An X-Object-Manifest that is not container/prefix is refused.
        operations: [putObject]
      - id: dlo.access
        must: A dynamic large object gives no data from a container that the reader may not read.
        source: Swift documentation, Container ACLs

  - operations: [getObject, headObject]
    source: Swift documentation, Static large objects
    requirements:
      - id: slo.get
        must: A static large object reads as the segments of its manifest, joined in that order.
      - id: slo.head
        must: A static large object has the length of all its segments, its own type and metadata, and X-Static-Large-Object.
      - id: slo.etag
        must: A static large object's ETag is the MD5 of its segments' ETags joined, in quotes, and uploads and conditions go by it.
        operations: [putObject, getObject, headObject]
        source: Swift API reference, ETag
      - id: slo.verify
        must: A manifest is refused, and changes nothing, if a segment is missing or has another ETag or size than it says.
        operations: [putObject]
      - id: slo.malformed
        must: A manifest that is not a JSON list of segments with paths is refused, and changes nothing.
        operations: [putObject]
      - id: slo.limit
        must: A manifest of more segments than max_manifest_segments is refused.
        operations: [putObject]
      - id: slo.range
        must: A range of a static large object gives the right bytes wherever it lies among the segments.
      - id: slo.segment-range
        must: A segment with a range gives only those bytes, and one whose range it cannot satisfy is refused.
        operations: [putObject, getObject]
      - id: slo.nested
        must: A segment may be a static large object itself.
      - id: slo.data
        must: A segment may be data in base64, which is read in its place, and counts in the ETag by its MD5.
        operations: [putObject, getObject, deleteObject]
      - id: slo.data.malformed
        must: A manifest is refused, and changes nothing, if it has only data, or data that is empty, is not base64 or has other keys beside it.
        operations: [putObject]
      - id: slo.manifest
        must: With multipart-manifest=get, a static large object reads as a JSON list of its segments.
      - id: slo.listing
        must: A listing gives a static large object the length of all its segments.
        operations: [listObjects]
      - id: slo.modify
        must: POST leaves a static large object one, and a plain PUT replaces it and leaves its segments.
        operations: [postObject, putObject]
      - id: slo.delete
        must: DELETE of a static large object leaves its segments.
        operations: [deleteObject]
      - id: slo.delete.segments
        must: DELETE with multipart-manifest=delete removes the segments too, nested ones included, and reports so.
        operations: [deleteObject]
        source: Swift API reference, Delete object
      - id: slo.copy
        must: A copy of a static large object is an ordinary one of its joined data, or with multipart-manifest=get shares its segments.
        operations: [copyObject, putObject]
        source: Swift API reference, Copy object
      - id: slo.broken
        must: A static large object is never served whole if a segment is gone or changed.
      - id: slo.access
        must: A static large object neither reads nor deletes segments for a user who may not.
        operations: [getObject, putObject, deleteObject]
        source: Swift documentation, Container ACLs
