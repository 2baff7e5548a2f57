name: radosgw
extends: swift
sources: Those of swift, and Ceph's pages on its Swift API

drops:
  - id: container.per-account
    why: The accounts of one tenant share one set of container names; see container.taken.
  - id: acl.write.container
    why: Ceph's page lets a writer change the container.
  - id: history
    why: Ceph's page says that X-History-Location is not yet supported.
  - id: version.history
    why: Ceph's page says that X-History-Location is not yet supported.
  - id: version.marker
    why: Only X-History-Location makes delete markers.
  - id: version.exclusive
    why: There is only one kind of versioning.

relaxes:
  - id: cors
    why: Ceph's table of features says that CORS is not supported, though radosgw has much of it and its /info has strict_cors_mode.
