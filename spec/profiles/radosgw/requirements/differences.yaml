groups:
  - after: acl.private.lists
    source: radosgw container operations, Update a Container's ACLs
    requirements:
      - id: acl.everyone
        must: An asterisk in an ACL gives its right to anyone, with or without a token.

  - after: container.separate
    operations: [putContainer]
    source: radosgw container operations, Create a Container
    requirements:
      - id: container.taken
        must: PUT of a name that another account holds gets 409 and changes nothing, until that container is deleted.

  - after: container.list.reverse
    operations: [listObjects]
    source: radosgw container operations, List a Container's Objects
    requirements:
      - id: container.list.unordered
        must: With allow_unordered the listing has the same names once each, in any order.
      - id: container.list.unordered.delimiter
        must: A listing with both allow_unordered and delimiter is refused.

  - after: version.access
    operations: [postContainer, putObject]
    source: radosgw container operations, Enable Object Versioning for a Container
    requirements:
      - id: version.late-archive
        must: The archive container may be made after it is named.
      - id: version.no-archive
        must: While the archive container does not exist, an overwrite is refused and loses nothing.
        why: Ceph's page states it, and Swift's documents do not.
      - id: version.no-history
        should: X-History-Location does not turn versioning on.
