# Copies in detail. object.yaml has what they are.
groups:
  - after: copy.access
    operations: [copyObject, putObject]
    requirements:
      - id: copy.status
        should: A copy gets 412 for a malformed path or account, 416 for a range past the end, and 400 for a body or for passing a limit.
        source: Swift's tests, test_COPY_no_object_in_destination, test_copy_with_bad_x_copy_from_account and test_copy_non_zero_content_length
      - id: copy.options
        should: A copy keeps its source's type, and its expiry unless it starts afresh, and takes a range and any spelling of a path.
        source: Swift's tests, test_COPY_source_headers_no_updates, test_COPY_x_fresh_metadata_no_updates and testCopyRange
      - id: copy.reply.details
        should: The reply to a copy has the copy's metadata, and names the source percent-encoded and with its own account.
        source: Swift's tests, test_copy_with_object_metadata and test_copy_with_spaces_in_x_copy_from_and_account
