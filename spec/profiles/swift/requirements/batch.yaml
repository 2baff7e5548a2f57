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
