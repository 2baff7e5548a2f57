# The paths, headers and bodies of requests at their edges, and a container's own settings.
groups:
  - operations: [putContainer, putObject, getObject]
    requirements:
      - id: request.path.encoding
        should: A name that is not UTF-8, or has a surrogate or a NUL, gets 412 or 400.
        source: Swift's tests, testInvalidUTF8Path, test_null_name and test_check_utf8_lone_surrogates
      - id: request.path.unknown
        should: A path with another version of the API, or with an empty container, is refused.
        source: Swift's tests, testInvalidPath and test_valid_api_version
      - id: request.path.unusual
        should: An object's name may have any characters in any place, and its limit counts decoded bytes.
        source: Swift API reference, Objects; Swift's tests, test_check_utf8

  - operations: [putContainer, postContainer, putObject, postObject]
    requirements:
      - id: request.header.invalid
        should: An empty metadata key, a header over max_header_size, and a container's metadata or an upload's type that is not UTF-8 are refused.
        source: Swift's tests, testBlankMetadataName and test_constraints.py
      - id: request.header.foreign
        should: A client's X-Timestamp, the server's internal headers and unknown headers are neither stored nor acted on.
        source: Swift's tests, test_gatekeeper.py and test_too_big_x_timestamp
      - id: request.metadata.merge
        should: A key that is both set and removed is set, and the limit on keys counts what a POST leaves.
        operations: [postAccount, postContainer]
        source: Swift's tests, test_transfer_headers_with_sysmeta and test_POST_bad_metadata2
      - id: request.framing
        should: A body may be framed in any way that HTTP allows, and a request without one may state a length of 0 or expect 100 Continue.
        source: RFC 2616, 3.6.1, 8.2.3 and 14.13
      - id: request.framing.invalid
        should: An upload with a malformed length or chunk gets a 4xx, one in an unknown transfer coding that or 501, and neither changes anything.
        operations: [putObject]
        source: Swift's tests, testBadHeaders

  - operations: [putContainer, headContainer, listObjects]
    requirements:
      - id: container.dated
        should: A container has a Last-Modified, which a PUT or a POST moves while X-Timestamp stays.
        source: Swift's tests, testContainerLastModified
      - id: container.storage-policy
        should: A container shows in X-Storage-Policy the default policy of /info, which a PUT may name.
        source: Swift's tests, test_create_container_gets_default_policy_by_default
      - id: container.put.refused
        should: A PUT with invalid metadata, an invalid ACL or an unknown storage policy is refused, and makes no container.
        source: Swift's tests, test_PUT_bad_metadata and test_error_invalid_storage_policy_name
      - id: container.afresh
        should: A deleted container takes no writes and shows no settings, and one that is made again has none of the old ones.
        source: Swift's tests, test_DELETE_PUT_recreate and testContainerExistenceCachingProblem
      - id: container.slash
        should: A container's URL may end in a slash.
        source: Swift's tests, test_split_path

  - requirements:
      - id: reply.id.escaped
        should: X-Trans-Id-Extra is percent-encoded in X-Trans-Id.
        source: Swift's tests, test_trans_id_header_extra_quoted
      - id: info.methods
        should: The /info URL answers HEAD and OPTIONS, takes no POST, is always JSON, and may be read by a page of any origin.
        operations: [getInfo]
        source: Swift's tests, test_info.py
      - id: info.limits
        should: The body of /info states each of the core's limits on sizes, names, listings and metadata.
        operations: [getInfo]
        source: Swift's functional tests, which read their limits from it
