name: swift
extends: pithos
sources: OpenStack's Object Storage API reference, and Swift's documentation

# The checks of a feature with a claim run only on a server whose /info has that key, and
# what `flag`, `has` and `enabled` ask for.
features:
  - {name: info, claim: swift}
  - {name: endpoints, claim: list_endpoints}
  - {name: static-large-objects, claim: slo}
  - {name: symlinks, claim: symlink}
  - {name: temporary-urls, claim: tempurl}
  - {name: form-post, claim: formpost}
  - {name: bulk-delete, claim: bulk_delete}
  - {name: extract-archive, claim: bulk_upload}
  - {name: versioning, claim: versioned_writes}
  - {name: history, claim: versioned_writes, flag: x-history-location}
  - {name: object-versioning, claim: object_versioning}
  # Nothing in /info names part-number. The release that brought it, 2.34, also began to state
  # allow_open_expired, as true or false. A version number would say nothing of other servers.
  - {name: part-numbers, claim: slo, has: swift.allow_open_expired}
  - {name: async-deletion, claim: slo, enabled: slo.allow_async_delete}
  - {name: open-expired, claim: swift, enabled: swift.allow_open_expired}
  - {name: quoted-etags, claim: etag_quoter}
  - {name: container-quotas, claim: container_quotas}
  - {name: account-quotas, claim: account_quotas}
  - {name: static-web, claim: staticweb}
  - {name: storage-policies, claim: swift, has: swift.policies.1}
  - {name: container-sync, claim: container_sync}
  - {name: name-check, claim: name_check}
  - {name: crossdomain, claim: crossdomain}
  - {name: admin-user}

drops:
  # What Pithos adds to Swift.
  - {id: hashmaps, why: Swift has no blocks.}
  - {id: hashmap, why: Swift has no blocks.}
  - {id: cross.hashmap, why: Swift has no blocks.}
  - {id: container.layout, why: Swift has no blocks.}
  - {id: updates, why: Swift has no partial updates.}
  - {id: update, why: Swift has no partial updates.}
  - {id: cross.append, why: Swift has no partial updates.}
  - {id: concurrency.append, why: Swift has no partial updates.}
  - {id: moves, why: Swift has no MOVE.}
  - {id: move, why: Swift has no MOVE.}
  - {id: cross.move, why: Swift has no MOVE.}
  - {id: meta-queries, why: Swift has no metadata queries.}
  - {id: container.list.meta, why: Swift has no metadata queries.}
  - {id: client, why: The recipes for tags and trash rest on metadata queries.}
  - {id: container.object-meta, why: Swift has no X-Container-Object-Meta.}
  - {id: account.list.metadata, why: Swift's listings have no metadata.}
  - {id: container.list.metadata, why: Swift's listings have no metadata.}

  # What Swift does not promise.
  - {id: account.modified, why: Swift promises no Last-Modified for accounts.}
  - {id: account.list.modified, why: Swift does not promise the time of a container's last change in a listing.}
  - {id: container.modified, why: Swift promises no Last-Modified for containers.}
  - {id: account.if-modified-since, why: Only objects take conditions.}
  - {id: account.if-unmodified-since, why: Only objects take conditions.}
  - {id: container.if-modified-since, why: Only objects take conditions.}
  - {id: container.if-unmodified-since, why: Only objects take conditions.}
  - {id: account.count.prompt, why: Swift updates an account's counters in the background.}
  - {id: concurrency.linearizable, why: Swift is eventually consistent.}
  - {id: container.list.delimiter.object, why: Swift's documents are silent on an object that is named like a subdir.}

  # What Swift does otherwise.
  - {id: signin.status, why: A sign-in may answer 200 or 204; see signin.ok.}
  - {id: account.meta.replace, why: POST merges metadata; see account.meta.merge.}
  - {id: container.meta.replace, why: POST merges metadata; see container.meta.merge.}
  - {id: container.list.delimiter.open, why: The delimiter is never added to a prefix; see container.list.delimiter.plain.}
  - {id: container.list.path, why: The listing may have subdir entries; see container.list.folder.}
  - {id: object.head.status, why: HEAD of an object answers 200.}
  - {id: object.meta.clear, why: POST may keep the encoding and the disposition; see object.meta.none.}
