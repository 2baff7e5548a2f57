groups:
  - after: acl.private.lists
    source: radosgw container operations, Update a Container's ACLs
    requirements:
      - id: acl.everyone
        must: An asterisk in an ACL gives its right to anyone, with or without a token.

  - source: radosgw Temp URL operations, POST Temp-URL Keys
    requirements:
      - id: tempurl.keys
        must: A URL signed with either key of the account reads the object with no token.
        operations: [getObject, headObject, putObject, postObject, deleteObject]
        why: Ceph's page says that keys on containers are not supported.
      - id: acl.private
        must: A reader of a container is not shown the account's keys of temporary URLs.
        operations: [headContainer, listObjects]
        why: A container has no keys, so metadata of that name is no secret.

  - after: container.separate
    operations: [putContainer]
    source: radosgw container operations, Create a Container; radosgw multi-tenancy
    requirements:
      - id: container.taken
        must: PUT of a name that another account holds either makes a container that shares nothing with theirs, or gets 409 and changes nothing until theirs is deleted.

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
