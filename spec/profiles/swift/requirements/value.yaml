# Valid values that servers get wrong.
groups:
  - source: Swift API reference, Containers and Objects; swift/rulings.md
    adopts: [value.name, value.marker, value.type, value.metadata, value.size]
    requirements:
      - id: value.name.copy
        must: A name that works in a URL works at either end of a copy.
        why: Swift's documents state it.
        operations: [putObject, copyObject]
        source: Swift API reference, Copy object
      - id: value.number.expiry
        must: An expiry in the distant future is accepted or gets 400, and the object is still served.
        operations: [putObject, postObject]
        source: Swift documentation, Object expiration; swift/rulings.md
      - id: value.size.segment
        should: Any segment of a dynamic large object may be empty, and so may the last of a static one.
        operations: [putObject, getObject]
        source: Swift's tests, test_handle_multipart_put_allow_empty_last_segment; swift/rulings.md
      - id: value.boolean
        should: An option that takes true also takes True, on, yes and 1.
        operations: [listObjects, putObject, copyObject]
        source: Swift's tests, test_config_true_value; swift/rulings.md
