groups:
  - operations: [putObject]
    source: Pithos 0.2 guide, Object PUT
    requirements:
      - id: object.put
        must: PUT answers 201 with the MD5 of the data as ETag.
      - id: object.put.data
        must: An object reads back as the bytes that were sent, whatever they are.
      - id: object.put.empty
        must: An object may be empty.
      - id: object.put.chunked
        must: A chunked upload is stored as its chunks joined, and answered with their MD5.
      - id: object.put.replace
        must: PUT over an object replaces its data, its type and all its metadata.
      - id: object.put.etag.match
        must: An upload whose ETag header, bare or quoted, is the MD5 of its data is stored.
      - id: object.put.etag.mismatch
        must: An upload whose ETag header is not the MD5 of its data gets 422 and changes nothing.
      - id: object.put.cut-short
        must: An upload that ends before its body does stores nothing, and leaves any old object whole.
        source: RFC 2616, 4.4; pithos/rulings.md
      - id: object.put.metadata
        must: The type, encoding, disposition and metadata of an upload come back unchanged from HEAD and GET.
      - id: object.name
        must: An object's name may be any UTF-8, is percent-decoded once, and is kept exactly.
        source: Swift 2015 API reference, object parameter; RFC 2616, 3.2
      - id: object.name.distinct
        must: Names that differ in any byte are different objects.
        source: Pithos 0.2 guide, Introduction
      - id: object.name.path-like
        should: Repeated slashes and dot segments in a name are kept, not folded as in a file path.
        source: Swift 2013 container services, Pseudo-Hierarchical Folders and Directories

  - operations: [headObject]
    source: Pithos 0.2 guide, Object HEAD
    requirements:
      - id: object.head
        must: HEAD of an object gives its ETag, its type and its time of change.
      - id: object.head.size
        must: HEAD of an object gives its size as Content-Length.
      - id: object.head.status
        should: HEAD of an object answers 204.
      - id: object.modified
        must: Any change to an object moves its Last-Modified, and ends 304s for the earlier time.
        operations: [headObject, getObject]
      - id: object.modified.stable
        must: Reads, refused writes and changes to other objects leave an object's Last-Modified alone.

  - operations: [getObject]
    source: Pithos 0.2 guide, Object GET
    requirements:
      - id: object.get
        must: GET answers 200 with the data as it was stored, its length and its ETag.
      - id: object.get.headers
        must: GET carries the headers that HEAD does, with data, ranges or a hashmap.

  - operations: [postObject]
    source: Pithos 0.2 guide, Object POST
    requirements:
      - id: object.meta.set
        must: POST answers 202, and the metadata that it sends is read back unchanged.
      - id: object.meta.replace
        must: POST removes the metadata, encoding and disposition that it does not send.
      - id: object.meta.bare
        must: POST with neither metadata nor data answers 202.
      - id: object.meta.clear
        should: POST with neither metadata nor data removes all metadata.
      - id: object.meta.key
        must: Metadata keys ignore case, and their underscores become hyphens.
        source: Pithos 0.2 guide, Summary
      - id: object.meta.scope
        must: POST without a range takes only an object's own headers for metadata, and keeps the data and the ETag.
      - id: object.manifest
        must: X-Object-Manifest is stored like metadata, and is removed by a write that does not send it.
        operations: [putObject, postObject, copyObject, moveObject]
        source: Pithos 0.2 guide, Summary

  - operations: [deleteObject]
    source: Pithos 0.2 guide, Object DELETE
    requirements:
      - id: object.delete
        must: DELETE answers 204 and removes the object with its metadata.
      - id: object.delete.only
        must: DELETE leaves other objects whole, even those with the same data or a longer name.

  - source: Pithos 0.2 guide, The Pithos Client
    operations: [postObject, headContainer, listObjects]
    requirements:
      - id: client.tags
        must: Tags kept as metadata keys can be listed, searched, renamed and removed.
      - id: client.trash
        must: Objects marked with X-Object-Meta-Trash can be listed flat, restored and deleted.
