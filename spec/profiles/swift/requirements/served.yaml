# What a read of an ordinary object gives at its edges.
groups:
  - operations: [putObject, postObject, getObject, headObject]
    requirements:
      - id: object.caching
        should: Cache-Control, Expires, Content-Language and X-Robots-Tag are stored with an object, until it is overwritten.
        source: Swift's tests, test_POST_update_meta; the default of allowed_headers in Swift's documentation
      - id: object.verbatim
        should: An object's type, encoding and disposition come back byte for byte.
        source: Swift's tests, test_weird_content_types and test_metadata
      - id: object.type.default
        should: An empty type is guessed as a missing one is, whatever the extension's case, or else is application/octet-stream; a POST without a type keeps the latest.
        source: Swift's tests, testContentTypeGuessing and test_PUT_auto_content_type
      - id: object.put.guards
        should: An upload's ETag is compared whole unless it is empty, and If-None-Match with an ETag is refused.
        operations: [putObject]
        source: Swift's tests, testEtagWayoff and test_if_none_match
      - id: expiry.edges
        should: An expiry of now, of 0 or with a fraction is refused, and changes nothing.
        source: Swift's tests, test_check_delete_headers
      - id: expiry.shown
        should: An expiry is shown only as X-Delete-At, and not after X-Remove-Delete-At or an overwrite.
        source: Swift's tests, test_x_delete_after; Swift documentation, Object expiration

  - operations: [getObject, headObject]
    requirements:
      - id: object.described
        should: A 304 has the object's headers, and a 412 or a 416 its ETag and Last-Modified; a 304 and a 416 have Accept-Ranges.
        source: Swift's tests, TestFileComparison and testRangedGets
      - id: object.conditions.missing
        should: A missing object fails If-Match * with 412, and gets 404 under If-None-Match and If-Modified-Since.
        source: Swift's tests, test_GET_if_match and test_GET_if_none_match; RFC 2616, 14.24
      - id: object.conditions.spelling
        should: A list of ETags may have empty, bare and quoted items, a date that cannot exist is ignored, and a POST counts as a change.
        source: Swift's tests, TestMatch and TestRequest
      - id: object.range.spelling
        should: A Range may have spaces and capitals, and is ignored if it is malformed, on HEAD, or as a suffix of nothing; several parts have no Content-Range above them.
        source: Swift's tests, TestRange and testRangedGetsWithLWSinHeader
