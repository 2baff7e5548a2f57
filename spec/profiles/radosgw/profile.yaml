name: radosgw
extends: swift
sources: Those of swift, and Ceph's page on container operations

drops:
  - id: container.per-account
    why: All accounts share one set of container names; see container.taken.
  - id: acl.write.container
    why: Ceph's page lets a writer change the container.
  - id: history
    why: Ceph's page says that X-History-Location is not yet supported.
  - id: version.history
    why: Ceph's page says that X-History-Location is not yet supported.
  - id: version.exclusive
    why: There is only one kind of versioning.
