groups:
  - operations: [getObject, headObject]
    source: Swift documentation, Symlink
    requirements:
      - id: symlink.get
        must: GET and HEAD of a symlink act on its target as it is now, and find nothing if there is none.
      - id: symlink.location
        must: A reply by way of a symlink has the target's path as Content-Location.
      - id: symlink.self
        must: With symlink=get, a symlink reads as empty, with its own metadata and its target's name.
        source: Swift API reference, symlink parameter
      - id: symlink.chain
        must: As many symlinks in a row as symloop_max are followed.
      - id: symlink.loop
        must: More symlinks in a row than symloop_max get 409.
      - id: symlink.malformed
        must: A symlink with a body or without a target object, and a POST with X-Symlink-Target, are refused and change nothing.
        operations: [putObject, postObject]
      - id: symlink.post
        must: POST to a symlink answers 307 with the target's path, and gives the metadata to the symlink alone.
        operations: [postObject]
        source: Swift API reference, Create or update object metadata
      - id: symlink.write
        must: PUT and DELETE act on a symlink itself, and leave its target.
        operations: [putObject, deleteObject]
        source: Swift API reference, Delete object
      - id: symlink.copy
        must: A copy of a symlink is one of its target, or with symlink=get another symlink.
        operations: [copyObject, putObject]
        source: Swift API reference, Copy object
      - id: symlink.listing
        must: A JSON listing gives a symlink no bytes, and its target as symlink_path.
        operations: [listObjects]
      - id: symlink.account
        must: X-Symlink-Target-Account leads to an object of that account.
      - id: symlink.access
        must: A symlink gives nothing of a target that the reader may not read.
        source: Swift documentation, Container ACLs
