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
  - {id: object-versioning, why: Ceph has only X-Versions-Location.}
  - {id: objectversion, why: Ceph has only X-Versions-Location.}
  - {id: cross.objectversion, why: Ceph has only X-Versions-Location.}
  - {id: cross.write.objectversion, why: Ceph has only X-Versions-Location.}
  - {id: part-numbers, why: Ceph's Swift API has no part-number.}
  - {id: slo.part, why: Ceph's Swift API has no part-number.}
  - {id: cross.part, why: Ceph's Swift API has no part-number.}
  - {id: async-deletion, why: Ceph deletes segments before it answers.}
  - {id: slo.async, why: Ceph deletes segments before it answers.}
  - {id: open-expired, why: Ceph has no X-Open-Expired.}
  - {id: expiry.open, why: Ceph has no X-Open-Expired.}
  - {id: cross.open-expired, why: Ceph has no X-Open-Expired.}
  - {id: quoted-etags, why: Ceph has no setting that quotes ETags.}
  - {id: etag, why: Ceph has no setting that quotes ETags.}
  - {id: cross.etag, why: Ceph has no setting that quotes ETags.}
  - {id: copy.heartbeat, why: Ceph's copies have no heartbeat.}
  - {id: container-sync, why: Ceph replicates whole zones and has no container sync.}
  - {id: name-check, why: Ceph has no name_check.}
  - {id: containersync, why: Ceph replicates whole zones and has no container sync.}
  - {id: cross.sync, why: Ceph replicates whole zones and has no container sync.}
  - {id: namecheck, why: Ceph has no name_check.}

relaxes:
  - id: cors
    why: Ceph's table of features says that CORS is not supported, though radosgw has much of it and its /info has strict_cors_mode.
