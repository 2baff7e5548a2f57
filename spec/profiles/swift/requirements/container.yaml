groups:
  - operations: [putContainer]
    source: Swift 2015 API reference, Create container; Swift 2013 container services, Create Container
    adopts: [container.create, container.put.existing, container.put.bare, container.name, container.separate]
    requirements:
      - id: container.per-account
        must: Two accounts may each have a container of the same name, and the two share nothing.
        source: Swift API reference, container parameter

  - operations: [headContainer]
    source: Swift 2015 API reference, Show container metadata
    adopts: [container.head, container.count]

  - operations: [postContainer]
    source: Swift 2015 API reference, Create, update, or delete container metadata
    adopts: [container.meta.key, container.meta.scope]
    requirements:
      - id: container.meta.set
        must: POST answers 204, and the metadata that it sends is read back unchanged.
        why: Swift answers 204, not 202.
      - id: container.meta.merge
        must: POST and PUT keep the metadata keys that they do not send.
        operations: [postContainer, putContainer]
      - id: container.meta.remove
        must: An empty value or X-Remove-Container-Meta removes that key and no other.
        operations: [postContainer, putContainer]
      - id: container.meta.limit.within
        must: Metadata up to the limits on keys, their length, their values and the whole is stored.
        source: Swift 2013 container services, Create Container; Swift documentation, Discoverability
      - id: container.meta.limit.beyond
        must: Metadata beyond a limit that /info states gets 400, and changes nothing.
        source: Swift 2013 container services, Create Container; Swift documentation, Discoverability

  - source: Swift 2015 API reference, Delete container
    adopts: [container.delete, container.delete.not-empty]

  - operations: [listObjects]
    source: Swift 2015 API reference, Show container details and list objects; Swift 2013 container services, List Objects
    adopts:
      - container.get.headers
      - container.list.names
      - container.list.empty
      - container.list.limit
      - container.list.marker
      - container.list.paging
      - container.list.prefix
      - container.list.delimiter
      - container.list.fields
      - container.list.xml-key
      - container.list.format
    requirements:
      - id: container.list.default-limit
        must: Without limit a listing has 10,000 names, or as many as /info says, and never more.
        why: Operators set the limit.
      - id: container.list.delimiter.plain
        must: A prefix that does not end in the delimiter is read as it stands.
        why: Swift's documents allow no other reading.
      - id: container.list.text-type
        must: A text listing has the type text/plain.
        why: Swift's documents state it.
      - id: container.list.plain
        must: The format plain gives text, whatever Accept says.
      - id: container.list.folder
        must: The path parameter lists the objects directly in a folder, with or without subdir entries.
        source: Swift 2013 container services, List Objects; swift/rulings.md
      - id: container.list.end-marker
        must: The listing has the names before end_marker, whether or not an object has that name.
      - id: container.list.reverse
        must: With reverse the entries descend, from below marker to above end_marker.
        source: Swift documentation, Page through large lists
