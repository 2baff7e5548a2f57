groups:
  - operations: [putObject, postObject]
    source: Swift API reference, X-Delete-At and X-Delete-After; Swift documentation, Object expiration
    requirements:
      - id: expiry.at
        must: X-Delete-At is stored and given back.
      - id: expiry.after
        must: X-Delete-After is stored as X-Delete-At, and overrides one that is sent.
      - id: expiry.invalid
        must: An expiry that is no whole number, or is in the past, is refused and changes nothing.
      - id: expiry.gone
        must: Once its time has come, an object is no longer served.
        operations: [getObject, headObject]
      - id: expiry.cancel
        must: An object outlives an expiry that was put off, removed or overwritten.
      - id: expiry.if-delete-at
        should: A DELETE with X-If-Delete-At removes the object only if that is its expiry; another time gets 412, and a malformed one 400.
        operations: [deleteObject]
        source: swift/rulings.md

  - operations: [putObject, deleteObject]
    source: Swift documentation, Object versioning
    requirements:
      - id: version.setting
        must: A container gives back its archive container until an empty value or an X-Remove header ends versioning.
        operations: [putContainer, postContainer, headContainer, listObjects]
      - id: version.archive
        must: An object that is overwritten is first copied to the archive container, metadata and all; no other request archives it.
      - id: version.name
        must: An archived version is named by the length of the object's name in three hex digits, the name, a slash and a time.
      - id: version.restore
        must: With X-Versions-Location, DELETE moves the latest archived version back, or removes the object if there is none.
      - id: version.off
        must: Once versioning has ended, nothing is archived or brought back, and the archive stays.
      - id: version.access
        must: A writer's overwrite is archived or refused, and a user who may not write neither archives a version nor brings one back.
        source: Swift documentation, Object versioning and Container ACLs; swift/rulings.md
      - id: version.no-archive
        should: While the archive container does not exist, an overwrite is refused and loses nothing.
        source: swift/rulings.md
      - id: version.history
        must: With X-History-Location, DELETE archives the object, adds a marker, and brings nothing back.
      - id: version.exclusive
        must: A container has one kind of versioning at a time, and a request for both is refused.
        operations: [putContainer, postContainer]
