# Small features that a request or a container asks for.
groups:
  - operations: [getObject, headObject]
    source: Swift documentation, Static large objects
    requirements:
      - id: slo.part
        must: A read with part-number gives that entry of the manifest as a 206, with its length, its range of the whole, and the number of parts.
      - id: slo.part.invalid
        must: A part-number that is no whole number from 1 to the number of parts is refused.
      - id: slo.part.status
        should: A part past the last gets 416 with the object's size and the number of parts, and a part with Range gets 400.
        source: Swift's tests, test_slo.py
      - id: slo.part.headers
        should: A part has the headers of the whole object, and conditions apply to the whole.
        source: Swift's tests, test_slo.py
      - id: cross.part
        should: However a static large object was made or is reached, its parts join to its data, and any other object ignores part-number.
        source: Swift documentation, Static large objects; swift/rulings.md

  - operations: [deleteObject]
    source: Swift documentation, Static large objects
    requirements:
      - id: slo.async
        must: With async, the manifest is deleted before the reply, which has no report.
        source: Swift documentation, Static large objects; swift/rulings.md
      - id: slo.async.segments
        must: The later deletion takes the manifest's segments, and no other object.
      - id: slo.async.newer
        should: The later deletion spares an object that has since replaced a segment.
        source: swift/rulings.md
      - id: slo.async.refused
        should: A DELETE with async is refused, and deletes nothing, unless the object is a static manifest whose segments are ordinary and in one container.
      - id: slo.async.access
        must: A DELETE with async removes no segment that the user may not delete.
        source: Swift documentation, Static large objects and Container ACLs

  - operations: [getObject, headObject, postObject]
    source: Swift documentation, Expiring objects
    requirements:
      - id: expiry.open
        must: X-Open-Expired lets GET, HEAD and POST reach an expired object until the server has reclaimed it.
      - id: expiry.open.segment
        should: X-Open-Expired reaches the expired segments of a static large object too.
        source: Swift's functional tests, test_x_delete_at_with_part_number_and_open_expired
        operations: [getObject]
      - id: expiry.open.closed
        must: X-Open-Expired opens nothing if it is false, or on a temporary URL, or to a stranger, or once the object is deleted.
      - id: cross.open-expired
        must: However an object was made, X-Open-Expired does not change how it reads while it has not expired.

  - operations: [putContainer, postContainer, getObject, headObject]
    source: Swift documentation, Etag Quoter middleware
    requirements:
      - id: etag.quoted
        must: With X-Container-Rfc-Compliant-Etags true, every reply about an object has its ETag in quotes.
      - id: etag.bare
        must: With X-Container-Rfc-Compliant-Etags false, an ordinary object's ETag has no quotes.
      - id: etag.setting
        should: A container gives the setting back, until an empty value or an X-Remove header leaves it to the account again.
        source: Swift's tests, test_etag_quoter
      - id: etag.listing
        should: The hashes in a listing stay without quotes.
        operations: [listObjects]
        source: Swift API reference, hash
      - id: cross.etag
        must: However an object was made, a container that asks for quoted ETags gives its ETag in one pair of quotes.

  - operations: [copyObject, putObject]
    source: Swift's copy middleware; swift/rulings.md
    requirements:
      - id: copy.heartbeat
        must: A copy with heartbeat=on is answered as it is without, or gets 202 and a report of its real status.
