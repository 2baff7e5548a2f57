groups:
  - operations: [postObject]
    source: Pithos 0.2 guide, Object POST
    requirements:
      - id: update.overwrite
        must: POST with a Content-Range answers 204, and changes those bytes and no others.
      - id: update.blocks
        must: An update is right wherever it lies among the blocks.
      - id: update.grow
        must: An update that starts at the end, or runs past it, makes the object longer.
      - id: update.open
        must: An update without a last byte is as long as its body.
      - id: update.append
        must: An update with the range * goes to the end of the object.
      - id: update.chunked
        must: An update may be chunked, with any form of range.
      - id: update.gap
        must: An update that starts past the end gets 416 and changes nothing.
      - id: update.size.match
        must: An update that fits, and states the object's present size, is made.
      - id: update.size.mismatch
        must: An update that states neither the present nor the resulting size gets 416 and changes nothing.
      - id: update.length
        must: An update whose body is not as long as its range is refused and changes nothing.
      - id: update.malformed
        must: A malformed Content-Range leaves the data unchanged.
      - id: update.malformed.status
        should: A malformed Content-Range gets 400 or 416.
      - id: update.unframed
        must: An update without a length, with another Content-Type or cut short is made whole or not at all, and its status says which.
      - id: update.etag
        must: An update changes the ETag, and the reply, HEAD, GET and listings agree on the new one.
      - id: update.metadata
        must: An update keeps the object's type, and sets the metadata that it sends.
      - id: update.separate
        must: An update changes no other object, even one with the same blocks.

  - operations: [copyObject, putObject]
    source: Pithos 0.2 guide, Object COPY and Object PUT
    requirements:
      - id: copy.data
        must: A copy answers 201, has the source's data, ETag and type, and leaves the source as it was.
      - id: copy.replace
        must: A copy replaces the object at its destination, metadata and all.
      - id: copy.metadata
        must: A copy has the type and metadata that are sent, and the source does not.
      - id: copy.self
        must: An object copied onto itself keeps its data and takes the metadata sent.
      - id: copy.separate
        must: A copy and its source change and go independently.
      - id: copy.missing
        must: A copy from or to a place that does not exist gets 404 and changes nothing.
      - id: copy.path
        must: The other object's path is /container/object; without the first slash it may be refused, and without an object it is.
      - id: copy.path.decode
        should: The other object's path is percent-decoded.
        source: Swift 2015 API reference, Copy object; pithos/rulings.md

  - operations: [moveObject, putObject]
    source: Pithos 0.2 guide, Object MOVE and Object PUT
    requirements:
      - id: move.data
        must: A move answers 201, gives the destination the source's data, ETag and type, and removes the source.
      - id: move.replace
        must: A move replaces the object at its destination, metadata and all.
      - id: move.metadata
        must: A moved object has the type and metadata that are sent.
      - id: move.self
        must: An object moved onto itself stays whole.
        source: pithos/rulings.md
      - id: move.missing
        must: A move from or to a place that does not exist gets 404 and changes nothing.
      - id: move.path
        must: The other object's path is /container/object; without the first slash it may be refused, and without an object it is.
      - id: move.path.decode
        should: The other object's path is percent-decoded.
        source: Swift 2015 API reference, Copy object; pithos/rulings.md
