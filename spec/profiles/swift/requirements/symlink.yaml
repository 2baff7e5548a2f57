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
      - id: symlink.type
        must: A symlink has a type of its own, application/symlink by default, which POST changes and listings show.
        operations: [putObject, postObject, headObject, listObjects]
      - id: symlink.static
        must: With X-Symlink-Target-Etag, a symlink is made and followed only while its target has that ETag, and otherwise gets 409.
        operations: [putObject, getObject, headObject]
      - id: symlink.static.listing
        must: A JSON listing gives a static symlink its target's ETag, size and type, and the slo_etag of a static large object.
        operations: [listObjects]
      - id: symlink.static.reply
        should: A static symlink shows its target's ETag and size, and a refusal names the target.
        source: Swift's tests, test_symlink_with_etag_put_head_get and test_post_to_broken_static_symlink
      - id: symlink.reply
        should: Whatever its status, a reply by way of a symlink names the target, percent-encoded, and no other reply does.
        source: Swift's tests, test_symlink_put_missing_target_container and test_get_target_object_range_not_satisfiable
      - id: symlink.put
        should: A symlink's target may be spelled in any way; a malformed one gets 412, and a body or the symlink itself 400.
        operations: [putObject]
        source: Swift's tests, test_symlink_with_encoded_target_name and test_validate_and_prep_request_headers_invalid_format
      - id: symlink.crossed
        should: A symlink leads to a manifest itself with multipart-manifest=get, has its own expiry, and may be copied to another target or account.
        operations: [getObject, copyObject, putObject]
        source: Swift's tests, test_get_manifest_document_itself, test_copy_symlink_new_target and test_symlink_put_copy_from_cross_account
