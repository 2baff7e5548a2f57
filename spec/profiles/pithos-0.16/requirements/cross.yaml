# What holds for an object, whichever way it was made.
groups:
  - operations: [getObject]
    source: Pithos 0.16 guide, Object Level and Summary; pithos-0.16/rulings.md
    requirements:
      - id: cross.version
        must: However an object was made, its version keeps its data, type and metadata after an overwrite.
      - id: cross.shared
        must: However an object was made, a reader of its directory can read it.
      - id: cross.public
        must: However an object was made, its public URL gives its data and its type.
        operations: [getPublic]

  - operations: [putObject]
    requirements:
      - id: cross.write.shared
        must: A writer of a directory may make objects beneath it by every kind of upload and by a copy.
        source: Pithos 0.16 guide, Sharing and Public Objects
      - id: cross.write.chunked
        should: Every kind of write but an unsigned form may send its body in chunks.
        source: RFC 2616, 3.6.1
