# Versioning by X-Versions-Enabled. lifetime.yaml has the older kinds, which use an archive container.
groups:
  - operations: [putContainer, postContainer]
    source: Swift documentation, Object Versioning middleware
    requirements:
      - id: objectversion.setting
        must: A container gives back whether X-Versions-Enabled is on or off, until it is set again.
        operations: [putContainer, postContainer, headContainer, listObjects]
      - id: objectversion.exclusive
        must: X-Versions-Enabled is refused on a container that has an archive container.
      - id: objectversion.sync
        should: A container cannot both keep versions and be the source of a sync.
        source: Swift's tests, test_enable_versioning_while_syncing_container and test_enable_syncing_while_versioned
      - id: objectversion.container
        must: A container cannot be deleted until its versions and delete markers are.
        operations: [deleteContainer]
      - id: objectversion.count
        should: A container counts only its current objects, but the bytes of every version, and so does its quota.
        operations: [headContainer, putObject]
        source: Swift's tests, test_bytes_count and test_container_quota_bytes

  - operations: [putObject, getObject, headObject]
    source: Swift documentation, Object Versioning middleware
    requirements:
      - id: objectversion.put
        must: Each upload makes a version with a new id, which its reply and reads of the object give.
      - id: objectversion.put.refused
        should: An upload that fails its ETag makes no version.
        source: swift/rulings.md
      - id: objectversion.read
        must: A read with version-id gives that version, with its own data, type, metadata and ETag, and finds no other object's.
      - id: objectversion.name
        must: An object of any valid name has versions that can be listed, read and deleted.
      - id: objectversion.invalid
        should: A version-id or a version_marker is refused if it is malformed, or has nothing to apply to.
        operations: [getObject, putObject, deleteObject, listObjects]
        source: Swift's tests, test_put_with_invalid_version_id; its object versioning middleware
      - id: objectversion.post
        must: A POST changes the current version and makes no new one, and is refused with version-id.
        operations: [postObject]
      - id: objectversion.copy
        must: COPY with version-id copies that version, and makes a new version if the destination keeps them.
        operations: [copyObject]
      - id: objectversion.copy.from
        should: On a PUT with X-Copy-From, version-id names the version of the source.
        source: Swift's copy middleware
      - id: objectversion.restore
        must: A PUT with version-id never changes that version. It is refused, or has no body and makes the version current.
        source: Swift documentation, Object Versioning middleware; swift/rulings.md
      - id: objectversion.suspend
        must: While versioning is off, writes and deletes make no version, and the earlier versions stay.
      - id: objectversion.null
        must: An object that was written while versioning was off has the id null, and gets its own once versioning replaces it.
      - id: objectversion.null.request
        should: The id null reads or deletes an object that has no id of its own, and reads no other.
        source: Swift's tests, test_delete_with_version_api_null_version and test_list_unversioned_container
      - id: objectversion.expiry
        should: An expiry hides the object, and leaves its version.
        source: Swift's tests, test_expiry
      - id: objectversion.whole
        should: A manifest or a symlink is a version as itself, and a static manifest's version can be deleted with its segments.
        source: Swift's tests, test_slo_manifest_version, test_versioning_dlo and test_overwriting_symlink
      - id: objectversion.access
        must: A writer's overwrite or delete keeps the version, and nobody reads or changes versions without the right to read or write.
        source: Swift documentation, Object Versioning middleware and Container ACLs

  - operations: [deleteObject]
    source: Swift documentation, Object Versioning middleware
    requirements:
      - id: objectversion.marker
        must: A DELETE hides the object behind a delete marker, which is listed and cannot be read, and keeps its versions.
      - id: objectversion.delete
        must: DELETE with version-id removes only that version or marker, adds no marker, and makes no other version current.
      - id: objectversion.delete.reply
        should: The reply to a DELETE names the new marker, or else the version that was removed and the one that is current.
        source: Swift's tests, test_delete_with_version_api_old_object and test_delete_delete_marker_with_version_api

  - operations: [listObjects]
    source: Swift documentation, Object Versioning middleware
    requirements:
      - id: objectversion.list
        must: With versions, a listing has every version with its id, size, hash and type, and says which is the latest.
      - id: objectversion.list.options
        must: A listing of versions heeds prefix, delimiter and marker.
      - id: objectversion.list.pages
        must: Pages by limit, marker and version_marker give every version once.
      - id: objectversion.list.order
        should: Versions are listed by name and then from the newest, and reverse turns that round.
        source: Swift's tests, test_list_all_versions and test_list_all_versions_reverse
      - id: objectversion.list.format
        should: A listing of versions is in JSON, and gets 406 if the request rules that out.
        source: Swift's tests, test_unacceptable

  - operations: [putObject, getObject]
    source: Swift documentation, Object Versioning middleware
    requirements:
      - id: cross.objectversion
        must: However an ordinary object was made, it stays as a version once versioning is on and an upload replaces it.
      - id: cross.write.objectversion
        should: Every kind of write makes one version, and keeps the version that it replaces.
        source: Swift documentation, Object Versioning middleware; swift/rulings.md
