# Valid values that servers get wrong. The checks send each one to every place where it can go.
groups:
  - operations: [putObject]
    source: Pithos 0.2 guide, Container Level and Object Level; pithos/rulings.md
    requirements:
      - id: value.name
        must: A name that works in a URL works wherever else a request names an object.
        operations: [putObject, listObjects]
      - id: value.name.copy
        should: A name that works in a URL works at either end of a copy or a move.
        operations: [putObject, copyObject, moveObject]
        source: Swift 2015 API reference, Copy object; pithos/rulings.md
      - id: value.marker
        must: Any entry of a listing, taken as the marker, gives exactly the entries beyond it.
        operations: [listObjects]
      - id: value.type
        must: An object may have any Content-Type, which is kept and does not change how its data is stored.
      - id: value.metadata
        must: Metadata comes back unchanged, whatever its keys and values look like.
        operations: [putObject, postObject, postContainer, postAccount]
      - id: value.size
        must: A body of several mebibytes is stored whole, however it is sent.
      - id: value.number.range
        must: A range with a very large number is cut to the object, refused or ignored, and never gives other bytes.
        operations: [getObject]
        source: RFC 2616, 14.35
      - id: value.date
        must: A condition's date is compared rightly in each of HTTP's formats, from 1970 to 9999.
        operations: [getObject, listObjects]
        source: RFC 2616, 3.3.1, 14.25 and 14.28
      - id: value.header-case
        must: The name of a request's header may be in any case.
        operations: [putObject, getObject]
        source: RFC 2616, 4.2
