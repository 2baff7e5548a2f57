groups:
  - operations: [getObject, headObject]
    source: Pithos 0.16 guide, Object GET and Summary
    requirements:
      - id: hashmap.format
        must: With the hashmap parameter, format or else Accept chooses JSON or XML; data is the default.
        why: This revision adds the hashmap parameter.
        operations: [getObject]
      - id: object.merkle
        must: X-Object-Hash is the Merkle hash of the object's present hashmap.
        source: Pithos 0.16 guide, Object GET; BitTorrent BEP 30
      - id: object.uuid.kept
        must: An object keeps its UUID when its data or metadata changes, and when it is moved.
      - id: object.uuid.new
        must: A new object and a copy each get a UUID of their own.

  - operations: [putObject]
    source: Pithos 0.16 guide, Object PUT and Container POST
    requirements:
      - id: hashmap.put
        must: PUT of a hashmap whose blocks are stored makes that object, with the type and metadata sent.
      - id: hashmap.put.missing
        must: PUT of a hashmap with blocks that are not stored gets 409 with exactly their hashes, and changes nothing.
      - id: hashmap.put.malformed
        must: PUT of a hashmap that is not JSON, has no size or has too few hashes for it is refused and changes nothing.
      - id: hashmap.put.foreign
        should: Blocks that only another account holds are reported missing.
        source: pithos-0.16/rulings.md
      - id: hashmap.post
        must: A container POST of data answers 202 with its blocks' hashes in order, and makes no object.
        operations: [postContainer]
      - id: hashmap.post.usable
        must: Blocks that a container POST took complete a hashmap.
        operations: [postContainer, putObject]

  - operations: [putContainer, postContainer]
    source: Pithos 0.16 guide, Container PUT and POST
    requirements:
      - id: policy.default
        must: A container made without a policy has the versioning auto and the quota 0.
      - id: policy.set
        must: The policy that is sent is shown by HEAD, GET and the account's listing.
      - id: policy.change
        must: A POST that sends a policy resets the others unless it has update, and any other request keeps them.
      - id: policy.revert
        must: An empty value with update resets that policy alone, or is refused and changes nothing.
      - id: policy.invalid
        must: A policy with a value that it cannot have gets 400 and changes nothing.
      - id: policy.versioning
        must: Under the versioning none, an object keeps only its current version.
        operations: [putObject, getObject]
      - id: quota.container
        must: A write that would take a container over its quota gets 413 and changes nothing.
        operations: [putObject, postObject, copyObject, moveObject]
      - id: quota.room
        must: A write within the quota is made, and a higher quota or none makes room.
        operations: [putObject]
      - id: quota.bytes
        should: A quota counts bytes, and a delete frees them.
        operations: [putObject]
        source: pithos-0.16/rulings.md
      - id: quota.account
        must: A write that would take the account over X-Account-Policy-Quota gets 413, whatever the container allows.
        operations: [putObject, headAccount]
        source: Pithos 0.16 guide, Account HEAD and Summary
