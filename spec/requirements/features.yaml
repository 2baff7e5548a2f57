# A check that needs a feature is part of only the profiles that have it. If the
# feature has a claim, the check runs only on a server whose /info has that key.
features:
  - {name: hashmaps, profiles: [pithos, pithos-0.16]}
  - {name: updates, profiles: [pithos, pithos-0.16]}
  - {name: moves, profiles: [pithos, pithos-0.16]}
  - {name: meta-queries, profiles: [pithos, pithos-0.16]}
  - {name: sharing, profiles: [pithos-0.16]}
  - {name: publishing, profiles: [pithos-0.16]}

  - {name: info, profiles: [swift, radosgw], claim: swift}
  - {name: endpoints, profiles: [swift, radosgw], claim: list_endpoints}
  - {name: static-large-objects, profiles: [swift, radosgw], claim: slo}
  - {name: symlinks, profiles: [swift, radosgw], claim: symlink}
  - {name: temporary-urls, profiles: [swift, radosgw], claim: tempurl}
  - {name: form-post, profiles: [swift, radosgw], claim: formpost}
  - {name: bulk-delete, profiles: [swift, radosgw], claim: bulk_delete}
  - {name: extract-archive, profiles: [swift, radosgw], claim: bulk_upload}
  - {name: versioning, profiles: [swift, radosgw], claim: versioned_writes}
  - {name: history, profiles: [swift], claim: versioned_writes, flag: x-history-location}
