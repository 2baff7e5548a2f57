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
