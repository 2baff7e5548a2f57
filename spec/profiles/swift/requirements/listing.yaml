# The details of listings, alike for accounts and containers.
groups:
  - operations: [listContainers, listObjects]
    source: Swift's tests, test_listing_formats.py and test_GET_accept_conflicting of the account and container servers
    requirements:
      - id: listing.type
        should: A listing, an empty one and a HEAD all have the type of the format that is asked for, with charset utf-8.
        operations: [listContainers, listObjects, headAccount, headContainer]
        source: Swift's tests, test_GET_HEAD_content_type and test_content_type_on_HEAD
      - id: listing.accept
        should: The format is the best that Accept allows, by quality and then by precision, unless format names one in any case; an unknown format gives text.
      - id: listing.unacceptable
        should: If Accept allows no format, the reply is 406; a malformed Accept may get 400.
        operations: [listContainers, listObjects, headAccount, headContainer]
      - id: listing.vary
        should: A reply whose format depends on Accept says so in Vary.
        operations: [listContainers, listObjects, headAccount, headContainer]
      - id: listing.xml
        should: An XML listing starts with a declaration, names its account or container, and gives a subdir of objects a name element.
        source: Swift's tests, test_listing_formats.py and test_GET_delimiter_xml
      - id: listing.time
        should: Every listed container and object has a last_modified with six digits of fraction and no offset.
        source: Swift's tests, testContainerListingLastModified and test_GET_json_last_modified
      - id: listing.control-characters
        should: A JSON listing gives back names that have control characters.
        source: Swift API reference, Containers and Objects; swift/rulings.md
      - id: listing.headers
        should: A listing and a HEAD carry Accept-Ranges, and the HEAD states no length but 0.
        operations: [listContainers, listObjects, headAccount, headContainer]
        source: Swift's tests, test_HEAD_has_content_length; Swift API reference, Accept-Ranges
      - id: listing.unused
        should: An account that has never had a container is listed as an empty one is, in each format.
        operations: [listContainers]
        source: Swift's tests, test_GET_empty_account_json and test_GET_empty_account_xml

  - operations: [listContainers, listObjects]
    source: Swift's tests, test_params_utf8 and test_GET_limit of the account and container servers
    requirements:
      - id: listing.limit.zero
        should: A limit of 0 lists nothing.
        source: Swift API reference, limit; ceph/ceph#7821
      - id: listing.limit.beyond
        should: A limit above that of /info gets 412, so that a client does not take a full page for the last.
        source: Swift's tests, testListingLimit and test_GET_over_limit
      - id: listing.parameter.empty
        should: An empty limit, marker, end_marker, delimiter, format or reverse is as good as none.
        source: Swift's tests, test_validate_params and test_constrain_req_limit
      - id: listing.parameter.encoding
        should: A prefix, a delimiter or a marker that is not UTF-8 is refused.
      - id: listing.parameter.spelling
        should: In a parameter a plus is a space, an escape may be in lower case, and an equals sign need not be escaped.
        source: ncw/swift and gophercloud, which encode a query as a form
      - id: listing.delimiter
        should: A delimiter of any characters rolls names up wherever it stands in them, in either order.
        source: Swift's tests, testLeadingDelimiter, testListMultiCharDelimiter and testListDelimiterAndPrefix
      - id: listing.reverse
        should: In reverse, a marker outside the prefix leaves all of the prefix, and markers in ascending order leave nothing.
        source: Swift's tests, testContainerFileSortingByPrefixReversed and testContainerFileSortingByReversedMarkersReversed
      - id: listing.path
        should: The path parameter may be empty or end in a slash, overrides prefix and delimiter, and lists the objects that mark folders.
        operations: [listObjects]
        source: Swift's tests, TestContainerPaths and test_GET_path
