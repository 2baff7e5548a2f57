# What a client that synchronises by blocks relies on.
groups:
  - operations: [putObject]
    source: Pithos 0.16 guide, Object GET
    after: hashmap.put.foreign
    requirements:
      - id: hashmap.put.missing.once
        should: A missing block is reported once, however often the hashmap names it.
        source: kamaki, which uploads a block for each hash that is reported
      - id: hashmap.put.invalid
        should: A hashmap gets 400 unless it is JSON, with a size and exactly the hashes for that size.
        source: Synnefo's tests, test_create_object_by_hashmap and test_create_object_by_invalid_hashmap
      - id: hashmap.headers
        must: A GET of a hashmap has the object's headers, and heeds conditions on its ETag.
        operations: [getObject]
      - id: hashmap.manifest
        should: The hashmap of an object with X-Object-Manifest is the one that its X-Object-Hash covers.
        operations: [getObject]
        source: Pithos 0.16 guide, Object GET; pithos-0.16/rulings.md
