# Large objects in detail. large.yaml has what they are.
groups:
  - after: dlo.access
    operations: [getObject, headObject]
    source: Swift documentation, Dynamic large objects
    requirements:
      - id: dlo.post
        must: After a POST, an object is a dynamic large object only if the POST had X-Object-Manifest, and has the segments that it named.
        operations: [postObject]
      - id: dlo.own-data
        must: The data stored in a dynamic manifest counts only if the manifest is under its own prefix, and then as a segment.
      - id: dlo.empty
        should: A dynamic large object without segments is empty, and one whose segments' container is missing gets 404.
        source: Swift's tests, test_head_large_object_no_segments and test_error_listing_container_first_listing_request
      - id: dlo.spelling
        should: X-Object-Manifest is percent-decoded once and given back as it was sent, and one with no prefix or with a query gets 400.
        operations: [putObject, getObject]
        source: Swift's tests, test_validating_x_object_manifest and test_object_prefix_quoting
      - id: dlo.conditions
        should: HEAD, GET and a range of a dynamic large object take every form of an ETag condition, and a 304 or 412 has the joined ETag.
        source: Swift's tests, test_dlo_if_match_head and test_if_none_match_matches
      - id: dlo.range.edges
        should: A range at or past either end of a dynamic large object is treated as for an ordinary object of its length.
        source: Swift's tests, test_get_range_overlapping_end and test_get_range_unsatisfiable
      - id: dlo.copy.options
        should: A copy of a dynamic large object takes metadata, a type, a range and another account as any copy does.
        operations: [copyObject, putObject]
        source: Swift's tests, test_copy_account and test_copy_manifest
      - id: dlo.referrer
        should: The Referer of a request for a dynamic large object counts in the ACL of its segments' container.
        source: Swift's tests, test_dlo_referer_on_segment_container

  - after: slo.access
    operations: [putObject]
    source: Swift documentation, Static large objects
    requirements:
      - id: slo.put.json
        must: A manifest may be any spelling of its JSON, and an ETag or a size that is null is not checked.
      - id: slo.put.lenient
        should: A manifest is taken with whatever an ordinary upload may have, with a size in a string, and at the edges of its limits.
        source: Swift's tests, test_valid_input, test_slo_if_none_match_put and test_handle_single_ranges
      - id: slo.put.status
        should: A bad manifest gets 400, one without a length 411, one of too many segments 413, and one with a wrong ETag 422.
        source: Swift's tests, test_bogus_input and test_manifest_put_bad_etag_fail
      - id: slo.put.errors
        should: The refusal of a manifest names every bad segment and its fault, in the format that Accept asks for.
        source: Swift's tests, test_handle_multipart_put_check_data_bad
      - id: slo.put.header
        should: A request that sets X-Static-Large-Object itself gets 400.
        operations: [putObject, postObject]
        source: Swift's tests, test_slo_header_assigned
      - id: slo.put.size
        should: A manifest may have max_manifest_size bytes, and a longer one gets 413.
        source: Swift's tests, test_put_manifest_too_quick_fail; swift/rulings.md
      - id: slo.heartbeat
        must: With heartbeat=on, a manifest gets 202, and a report gives the real status, and the ETag and date or the bad segments.

  - after: slo.heartbeat
    operations: [getObject, headObject]
    source: Swift documentation, Static large objects
    requirements:
      - id: slo.range.parts
        must: Ranges of one segment may touch, overlap or repeat, and a range of the whole object gives the right bytes of them.
      - id: slo.manifest.reply
        should: With multipart-manifest=get, the type, length, ETag, ranges and conditions are the manifest's own, and otherwise X-Manifest-Etag has that ETag.
        source: Swift's tests, test_slo_get_the_manifest and test_manifest_get_if_match_matches
      - id: slo.manifest.charset
        should: With multipart-manifest=get, the type is JSON with the charset UTF-8.
        source: Swift's tests, test_slo_get_the_manifest
      - id: slo.manifest.details
        should: A stored manifest has each segment's ETag, size, type, date and exact range, and marks a nested manifest.
        source: Swift's tests, test_slo_get_the_manifest_with_details_from_server
      - id: slo.listing.etag
        should: A JSON listing gives a static large object its joined ETag as slo_etag, and its manifest's as hash.
        operations: [listObjects]
        source: Swift's tests, test_slo_container_listing
      - id: slo.nested.depth
        should: Manifests may be nested ten deep, and a circle of them gets 409.
        source: Swift's tests, test_sub_slo_recursion and test_recursion_limit
      - id: slo.segment.kinds
        should: A segment may be a symlink, to an ordinary object or to a static large object.
        source: Swift's tests, test_slo_get_simple_manifest_with_links; swift/rulings.md
      - id: slo.broken.status
        should: If its first segment is gone or changed, GET and a copy of a static large object get 409, and HEAD still succeeds.
        source: Swift's tests, test_first_segment_mismatched_etag and test_head_does_not_validate_first_segment_mismatched_etag
      - id: slo.conditions
        should: HEAD, GET and a range of a static large object take every form of an ETag condition, and a 304 or 412 has the joined ETag.
        source: Swift's tests, test_slo_if_match_head and test_if_match_matches_and_range
      - id: slo.range.edges
        should: A range at or past either end of a static large object is treated as for an ordinary object of its length.
        source: Swift's tests, test_range_get_manifest_overlapping_end and test_range_get_manifest_unsatisfiable
      - id: slo.copy.options
        should: A copy of a static large object takes metadata, a type, a range and another account as any copy does.
        operations: [copyObject, putObject]
        source: Swift's tests, test_slo_copy_the_manifest_updating_metadata and test_slo_copy_account
      - id: slo.referrer
        should: The Referer of a request for a static large object counts in the ACL of its segments' container.
        source: Swift's tests, test_slo_referer_on_segment_container
      - id: slo.delete.report
        should: DELETE with multipart-manifest=delete always answers with a report, which counts what is missing and names what is no manifest or may not be deleted.
        operations: [deleteObject]
        source: Swift's tests, test_handle_multipart_delete_whole_404 and test_handle_multipart_delete_not_a_manifest
