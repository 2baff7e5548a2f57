groups:
  - operations: [putContainer]
    source: Pithos 0.2 guide, Container PUT
    requirements:
      - id: container.create
        must: PUT of a new name answers 201 and makes an empty container with the metadata sent.
      - id: container.put.existing
        must: PUT of an existing container answers 202, keeps its objects, and sets the metadata keys sent.
      - id: container.put.bare
        must: PUT of an existing container without metadata keeps the metadata that it has.
        source: Swift 2013 container services, Create Container; pithos/rulings.md
      - id: container.name
        must: A container's name may be any UTF-8 without a slash, and is kept exactly.
        source: Swift 2015 API reference, container parameter
      - id: container.separate
        must: Containers share nothing, however alike their names are.
        source: Pithos 0.2 guide, Introduction

  - operations: [headContainer]
    source: Pithos 0.2 guide, Container HEAD
    requirements:
      - id: container.head
        must: HEAD of a container answers 204 with its counters.
      - id: container.layout
        must: A container announces the size and the hash function of its blocks.
      - id: container.count
        must: X-Container-Object-Count and X-Container-Bytes-Used follow every change to the objects, and no refused one.
      - id: container.object-meta
        must: X-Container-Object-Meta names exactly the metadata keys that the container's objects use, normalised.
      - id: container.object-meta.form
        should: X-Container-Object-Meta is a plain list separated by commas.
      - id: container.modified
        must: Any change to a container's objects moves its Last-Modified, and ends 304s for the earlier time.
        operations: [headContainer, listObjects]
      - id: container.modified.metadata
        should: A change to a container's own metadata moves its Last-Modified too.
        source: Pithos 0.2 guide, Summary; pithos/rulings.md
      - id: container.modified.stable
        must: Reads, refused writes and changes elsewhere leave a container's Last-Modified alone.

  - operations: [postContainer]
    source: Pithos 0.2 guide, Container POST
    requirements:
      - id: container.meta.set
        must: POST answers 202, and the metadata that it sends is read back unchanged.
      - id: container.meta.replace
        must: POST removes the metadata keys that it does not send.
      - id: container.meta.key
        must: Metadata keys ignore case, and their underscores become hyphens.
        source: Pithos 0.2 guide, Summary
      - id: container.meta.scope
        must: POST takes only X-Container-Meta headers for metadata, and changes nothing else.

  - operations: [deleteContainer]
    source: Pithos 0.2 guide, Container DELETE
    requirements:
      - id: container.delete
        must: DELETE of an empty container answers 204 and removes it with its metadata.
      - id: container.delete.not-empty
        must: DELETE of a container that holds objects answers 409 and removes nothing.

  - operations: [listObjects]
    source: Pithos 0.2 guide, Container GET
    requirements:
      - id: container.get.headers
        must: GET carries all the headers that HEAD does.
      - id: container.list.names
        must: The listing names each existing object once, in byte order.
      - id: container.list.empty
        must: A listing of nothing is a 204 in text, and a 200 with an empty document in JSON and XML.
      - id: container.list.limit
        must: The listing has as many entries as limit allows, counted after the other parameters, and no more.
      - id: container.list.default-limit
        must: Without limit a listing has 10,000 names, and never more.
      - id: container.list.marker
        must: The listing has the names after marker, whether or not an object has that name.
      - id: container.list.paging
        must: Paging by limit and marker gives full pages until the last, and each entry once.
        source: Swift 2013 container services, Controlling a Large List of Objects
      - id: container.list.prefix
        must: The listing has the names that start with exactly the bytes of prefix.
      - id: container.list.delimiter
        must: Names with delimiter after the prefix are rolled up into one subdir entry, in order among the objects.
      - id: container.list.delimiter.object
        must: An object with the name of a subdir entry is listed in its place.
      - id: container.list.delimiter.open
        must: A prefix that does not end in the delimiter is read as it stands, or with the delimiter added.
        source: Pithos 0.2 guide, Container GET; pithos/rulings.md
      - id: container.list.delimiter.plain
        should: A prefix that does not end in the delimiter is read as it stands.
      - id: container.list.path
        must: The path parameter lists the objects directly in a folder, without subdir entries, and overrides prefix and delimiter.
      - id: container.list.path.slash
        should: A path that ends in a slash lists the same as one that does not.
      - id: container.list.meta
        must: The meta parameter lists, once each, the objects that have all its keys, and none that has no key of them.
      - id: container.list.meta.key
        should: The keys in the meta parameter are normalised as stored keys are.
        source: pithos/rulings.md
      - id: container.list.fields
        must: JSON and XML entries give each object's present ETag, size, type and time of change.
      - id: container.list.metadata
        must: JSON and XML entries give each object's encoding, manifest and metadata, in lower case with underscores.
      - id: container.list.xml-key
        must: A metadata key that is no XML name is refused with 400, or leaves the XML listing well-formed.
      - id: container.list.format
        must: The format parameter or else Accept chooses JSON or XML, and text is the default.
        source: Pithos 0.2 guide, Container GET and Summary
      - id: container.list.text-type
        should: A text listing has the type text/plain.
        source: Swift 2015 API reference, listing examples; pithos/rulings.md
      - id: container.if-modified-since
        must: If-Modified-Since gives 304 unless the container changed after that time.
      - id: container.if-unmodified-since
        must: If-Unmodified-Since gives 412 if the container changed after that time.
