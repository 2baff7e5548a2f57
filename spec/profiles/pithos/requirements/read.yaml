groups:
  - operations: [getObject]
    source: Pithos 0.2 guide, Object GET; RFC 2616, 14.35
    requirements:
      - id: object.range.single
        must: A range within the object gets 206 with those bytes and their Content-Range.
      - id: object.range.open
        must: A range without a last byte runs to the end of the object.
      - id: object.range.suffix
        must: A suffix range gives the last bytes of the object.
      - id: object.range.blocks
        must: A range gives the right bytes wherever it lies among the blocks.
      - id: object.range.multiple
        must: Several ranges get 206 with a multipart/byteranges body, each part with its Content-Range.
      - id: object.range.multiple.type
        should: Each part of a multipart reply has the object's Content-Type.
        source: RFC 2616, 19.2
      - id: object.range.multiple.some
        should: If only some ranges are satisfiable, those are served.
      - id: object.range.overrun
        must: A range that runs past the object is cut to it or refused, and never gives wrong bytes.
      - id: object.range.overrun.clamp
        should: A range that runs past the object is cut to it.
      - id: object.range.unsatisfiable
        must: A range that has no byte in the object gets 416.
      - id: object.range.malformed
        must: A malformed Range is ignored, or gets 416.

  - operations: [getObject]
    source: Pithos 0.2 guide, Object GET; RFC 2616, 14.24 to 14.28
    requirements:
      - id: object.if-match
        must: If-Match gives 412 unless it names the ETag, bare or quoted, or is an asterisk.
      - id: object.if-none-match
        must: If-None-Match gives 304 if it names the ETag, bare or quoted, or is an asterisk.
      - id: object.if-modified-since
        must: If-Modified-Since gives 304 unless the object changed after that time.
      - id: object.if-unmodified-since
        must: If-Unmodified-Since gives 412 if the object changed after that time.
      - id: object.conditions.combined
        must: Conditions hold together, and apply to ranges and hashmaps as to whole data.
      - id: object.conditions.precedence
        should: An If-None-Match that matches nothing overrides If-Modified-Since.
        source: RFC 2616, 14.26; pithos/rulings.md
      - id: object.conditions.etag
        should: A 304 carries the object's ETag.
        source: RFC 2616, 10.3.5

  - operations: [getObject]
    source: Pithos 0.2 guide, Object GET
    requirements:
      - id: hashmap.format
        must: The format parameter or else Accept asks for the hashmap in JSON or XML, and data is the default.
        source: Pithos 0.2 guide, Object GET and Summary
      - id: hashmap.blocks
        must: A hashmap gives the object's size and the hash of each block in order, by the size and function that the container announces.
      - id: hashmap.trim
        must: A block is hashed without its trailing NULs, and with all its others.
      - id: hashmap.trim.data
        must: Blocks that differ only in trailing NULs each read back whole.
      - id: hashmap.empty
        must: An empty object's hashmap has no hash, or the one hash of no bytes.
      - id: hashmap.current
        must: A hashmap follows overwrites, updates, copies and moves.
      - id: hashmap.range
        must: A hashmap is sent whole even if the request has a Range.
        source: pithos/rulings.md
      - id: hashmap.name
        must: An XML hashmap gives the object's name.
