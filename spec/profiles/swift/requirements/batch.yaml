groups:
  - operations: [postAccount, bulkDelete]
    source: Swift documentation, Bulk delete
    requirements:
      - id: batch.delete
        must: A bulk delete removes the objects and empty containers that it names, and no others, and counts those deleted and not found.
      - id: batch.delete.errors
        must: A bulk delete reports a container that is not empty as failed, and goes on.
      - id: batch.delete.format
        must: Accept chooses the report's format, and text is the default.
      - id: batch.delete.limit
        must: A bulk delete of more names than max_deletes_per_request is refused.
      - id: batch.delete.access
        must: A bulk delete removes nothing that its user may not.
      - id: batch.delete.list
        should: A bulk delete takes any line breaks and spaces around its names, and deletes objects before their containers.
        source: Swift's tests, test_bulk_delete_get_objs and test_bulk_delete_works_extra_newlines_extra_quoting
      - id: batch.delete.status
        should: A list that is empty, malformed, of another type or too long deletes nothing, and the report's status says why.
        source: Swift's tests, test_bulk_delete_no_body, test_bulk_delete_bad_content_type and test_bulk_delete_too_many_newlines
      - id: batch.delete.failures
        should: The report of a bulk delete names every failure, percent-encoded, and then has the status 400.
        source: Swift's tests, test_bulk_delete_works_unicode and test_bulk_delete_container_delete

  - operations: [extractArchive, putContainer, putObject]
    source: Swift documentation, Extract Archive
    requirements:
      - id: batch.extract
        must: Each regular file of a tar, tar.gz or tar.bz2 archive is stored under the URL's path and its own, and counted.
      - id: batch.extract.containers
        must: An archive sent to the account makes a container of each folder at its top, and passes over the files beside them.
      - id: batch.extract.headers
        must: Each file gets the request's metadata, and the type of its extension unless the request gives another.
      - id: batch.extract.malformed
        must: A body that is not the archive it is said to be is refused, by the status or in the report.
      - id: batch.extract.access
        must: An archive stores nothing where its user may not write.
      - id: batch.extract.attributes
        must: A file's extended attributes user.mime_type and user.meta.* become its type and metadata.
      - id: batch.extract.entries
        should: An archive is unpacked whatever tool made it, and a first dot or slash is no part of a name.
        source: Swift's tests, test_extract_tar_works and test_extract_tar_with_basefile
      - id: batch.extract.report
        should: The report of an archive has the status 400 if it is damaged or a file fails, and names every failure, percent-encoded.
        source: Swift's tests, test_bad_tar, test_extract_tar_fail_obj_name_len and test_extract_tar_fail_unicode
