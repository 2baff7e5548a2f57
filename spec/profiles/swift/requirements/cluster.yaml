# What an operator sets up for a whole cluster.
groups:
  - operations: [putContainer]
    source: Swift documentation, Storage policies
    requirements:
      - id: storagepolicy.create
        must: A container gets the policy that its PUT names, by name or alias and in any case, and shows the policy's name.
      - id: storagepolicy.conflict
        must: A PUT that names another policy than the container's gets 409 and changes nothing.
      - id: storagepolicy.kept
        must: A container keeps its policy through a PUT that names none or the same, and through any POST.
        operations: [putContainer, postContainer]
      - id: storagepolicy.unknown
        must: A PUT that names a policy that the server lacks is refused and changes nothing.
      - id: storagepolicy.afresh
        must: A container that was deleted may be made again with another policy.
      - id: storagepolicy.counters
        should: An account has counters for each policy that it uses, which add up to its totals.
        operations: [headAccount, listContainers]
      - id: storagepolicy.listing
        must: If an account's listing has storage_policy, that is the name of the container's policy.
        operations: [listContainers]
        source: Swift's change log, 2.35.0
      - id: storagepolicy.between
        must: A copy, a manifest or a symlink may refer to an object under another policy.
        operations: [putObject, copyObject, getObject]
      - id: cross.write.policy
        must: Every kind of write works in a container whose policy is not the default.
        operations: [putObject, copyObject]

  - operations: [putContainer, postContainer]
    source: Swift documentation, Container to container synchronization
    requirements:
      - id: containersync.settings
        must: A container keeps X-Container-Sync-To and X-Container-Sync-Key, and shows them to its owner.
      - id: containersync.remove
        must: An empty value removes a setting of container sync, and leaves the other.
      - id: containersync.invalid
        should: An X-Container-Sync-To that is malformed, or names no cluster of /info, is refused and changes nothing.
        source: Swift's tests, test_validate_sync_to
      - id: containersync.owner
        must: Only the account's owner can see or change the settings of container sync.
        operations: [headContainer, listObjects, postContainer]
        source: Swift documentation, swift_owner_headers
      - id: containersync.copy
        must: A synced object has its source's data, type and metadata.
        operations: [getObject]
      - id: containersync.kind
        should: A manifest is synced as a manifest, and a symlink as a symlink.
        operations: [getObject]
      - id: cross.sync
        should: However an object was made before its container was synced, it arrives with its data and type.
        operations: [getObject]
      - id: containersync.change
        must: A server that goes on syncing new objects also syncs overwrites, changes of metadata and deletes.
        operations: [getObject]
      - id: containersync.key
        must: Nothing is synced to a container that has another key, or none.
        operations: [getObject]

  - operations: [putContainer, putObject]
    source: Swift documentation, Name check
    requirements:
      - id: namecheck.characters
        must: A name with one of the forbidden_chars of /info gets 400, and nothing is made.
      - id: namecheck.length
        must: A path may be as long as the maximum_length of /info. A longer one gets 400, and nothing is made.
      - id: namecheck.pattern
        must: A path that matches the forbidden_regexp of /info gets 400, and nothing is made.
      - id: namecheck.allowed
        must: The rules of name_check refuse no other name, and no query or metadata.

  - operations: [getCrossDomainPolicy]
    source: Swift documentation, Cross-domain policy file
    requirements:
      - id: crossdomain.get
        must: The file /crossdomain.xml is a cross-domain-policy document, and needs no token.
