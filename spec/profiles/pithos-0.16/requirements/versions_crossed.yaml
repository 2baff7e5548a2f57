# Where versions and quotas meet other features.
groups:
  - source: Pithos 0.16 guide, Container GET and Summary
    after: until.timestamp
    requirements:
      - id: until.fields
        must: With until, an object's entry has neither last_modified nor a public URL.
        operations: [listObjects]
      - id: until.conditions
        must: With until, the date conditions still apply to the latest change.
        operations: [headAccount, listContainers, headContainer, listObjects]
      - id: versions.conditions
        should: If-Match and If-None-Match apply to the version that is read or copied.
        operations: [getObject, copyObject]
        source: RFC 2616, 14.24 and 14.26; GRNET's server
      - id: versions.move
        must: A move takes the latest version, whatever X-Source-Version says.
        operations: [putObject, moveObject]
        source: Pithos 0.16 guide, Object MOVE

  - source: pithos-0.16/rulings.md
    after: quota.bytes
    requirements:
      - id: quota.full
        should: A container that is over its quota takes a write that adds no bytes.
        operations: [putObject, postObject, deleteObject]
