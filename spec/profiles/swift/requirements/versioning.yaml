# Versioning in detail. lifetime.yaml has what it is.
groups:
  - after: version.off
    operations: [putObject, deleteObject]
    source: Swift documentation, Object versioning
    requirements:
      - id: version.copy-back
        must: A copy of an archived version onto its object archives the current version, and leaves the archived one.
        operations: [copyObject]
      - id: version.setting.combined
        should: A header that names an archive wins over one that removes it, either kind's removal ends both, and a name with a slash gets 412.
        operations: [putContainer, postContainer]
        source: Swift's tests, test_remove_add_versions_precedence and test_blank_add_versions_precedence
      - id: version.no-archive.status
        should: While the archive container does not exist, a request that must archive gets 412, and the others succeed.
        source: Swift's tests, test_new_version_put_errors and test_delete_no_versions_container_success
      - id: version.name.exact
        should: A version's name counts the object's name in bytes, and ends in the X-Timestamp that the version had.
        source: Swift's tests, test_put_versioned_object_including_url_encoded_name_success and test_new_version_success
      - id: version.marker
        should: A delete marker has a type of its own, and under X-Versions-Location a delete undoes one marker at a time.
        source: Swift's tests, test_history_delete_marker_no_object_success and test_delete_while_changing_mode
      - id: version.whole
        should: A version keeps every stored header, and a manifest or a symlink is archived and restored as itself.
        source: Swift's tests, test_overwriting, test_versioning_dlo, test_slo_manifest_version_size and test_overwriting_symlink
      - id: version.latest
        should: Any delete brings back the latest version that is left, whoever sends it and whatever the object now is.
        source: Swift's tests, test_versioning_container_acl and test_DELETE_on_expired_versioned_object
