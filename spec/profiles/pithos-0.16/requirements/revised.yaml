groups:
  - source: Pithos 0.16 guide, The Pithos API
    requirements:
      - id: auth.token.foreign
        must: A request with the token of another account, for something that is not shared, gets 403 and changes nothing.
        why: This revision adds sharing.
      - id: auth.token.parameter
        must: The token may come as the parameter X-Auth-Token.
      - id: header.encoding
        must: Header values are percent-decoded, and what is not ASCII comes back percent-encoded.
        source: Pithos 0.16 guide, Summary

  - source: Pithos 0.16 guide, Account Level
    requirements:
      - id: account.head.dates
        must: HEAD heeds If-Modified-Since and If-Unmodified-Since.
        operations: [headAccount]
      - id: account.meta.update
        must: POST with update keeps the keys that it does not send, and removes those with an empty value.
        operations: [postAccount]
      - id: account.meta.many
        must: Many or long metadata keys are stored whole, or get 400 and change nothing.
        operations: [postAccount]

  - source: Pithos 0.16 guide, Container Level
    requirements:
      - id: container.head.dates
        must: HEAD heeds If-Modified-Since and If-Unmodified-Since.
        operations: [headContainer]
      - id: container.meta.update
        must: POST with update, and PUT, keep the keys that they do not send, and remove those with an empty value.
        operations: [postContainer, putContainer]
      - id: container.meta.many
        must: Many or long metadata keys are stored whole, or get 400 and change nothing.
        operations: [postContainer]
      - id: container.list.text-xml
        should: Accept chooses XML by text/xml as by application/xml.
        operations: [listObjects]
        source: pithos-0.16/rulings.md
      - id: container.list.delimiter.object
        must: An object with the name of a subdir entry is listed.
        why: GRNET's server lists the subdir entry too, on purpose.
        operations: [listObjects]
      - id: container.list.delimiter.once
        should: A subdir entry is left out if an object has its name.
        operations: [listObjects]
        source: pithos-0.16/rulings.md
      - id: container.list.meta.absent
        must: A meta query of !key lists the objects that lack the key.
        operations: [listObjects]
      - id: container.list.meta.compare
        must: A meta query with an operator lists the objects whose value fits, and several such must all hold.
        operations: [listObjects]
      - id: container.list.identity
        must: JSON and XML entries give each object's Merkle hash, UUID, version, its time and its author.
        operations: [listObjects]
      - id: container.list.no-metadata
        must: JSON and XML entries leave out the metadata of objects and containers.
        operations: [listObjects, listContainers]

  - operations: [putObject]
    source: Pithos 0.16 guide, Object PUT
    requirements:
      - id: object.put
        must: PUT answers 201 with the MD5 or the Merkle hash of the data as ETag.
        why: An ETag may be the Merkle hash.
      - id: object.put.chunked
        must: A chunked upload is stored as its chunks joined, and answered with their ETag.
        why: An ETag may be the Merkle hash.
      - id: object.write.conditions
        must: A write gets 412 and changes nothing unless If-Match and If-None-Match hold for the object at its URL.
        operations: [putObject, postObject, copyObject, moveObject]
        source: Pithos 0.16 guide, Object PUT, COPY and POST

  - operations: [getObject]
    source: Pithos 0.16 guide, Object HEAD and GET
    requirements:
      - id: object.head.conditions
        must: HEAD heeds the four conditional headers as GET does.
        operations: [headObject]
      - id: object.get.data
        must: Without the hashmap parameter, GET gives the data whatever format and Accept say.
      - id: object.if-range
        must: A range is served if If-Range has the present ETag, and the whole object is if it has another or an earlier time.
      - id: object.disposition
        must: A disposition-type of inline or attachment overrides the stored one, and any other is ignored.
        operations: [getObject, getPublic]
      - id: dlo.get
        must: An object with X-Object-Manifest reads as the objects that have its prefix now, joined in the byte order of their names.
        source: Pithos 0.16 guide, Summary; Swift documentation, Dynamic large objects
      - id: dlo.range
        must: A range of a large object gives the right bytes wherever it lies among the segments.
      - id: dlo.delete
        must: DELETE of a large object leaves its segments.
        operations: [deleteObject]
        source: Swift documentation, Dynamic large objects
      - id: dlo.totals
        must: A large object has its segments' length and the MD5 of their ETags joined, but its own size in listings.
        operations: [headObject, getObject, listObjects]
        source: Pithos 0.16 guide, Summary

  - operations: [postObject]
    source: Pithos 0.16 guide, Object POST
    requirements:
      - id: object.meta.clear
        must: POST with neither metadata nor data removes all metadata.
        why: This revision says so.
      - id: object.meta.scope
        must: POST that is no update takes only an object's own headers for metadata, and keeps the data and the ETag.
        why: This revision tells an update by its Content-Type.
      - id: object.meta.update
        must: POST with update keeps the metadata that it does not send, and removes keys with an empty value.
      - id: object.meta.many
        must: Many or long metadata keys are stored whole, or get 400 and change nothing.
      - id: object.form
        must: A form's X-Object-Data replaces the object, with that part's type, and the reply is 201 with the ETag.
      - id: object.form.bare
        must: A form upload sets no metadata, sharing or publishing.
      - id: object.form.refused
        must: A form without X-Object-Data or a good token is refused, and stores nothing.
      - id: update.etag
        should: An update changes the ETag at once, and the reply, HEAD, GET and listings agree on the new one.
        why: This revision lets the ETag lag.
      - id: update.range.missing
        must: An update without Content-Range gets 400 and changes nothing.
      - id: update.length.chunked
        should: A chunked update that is not as long as its range is refused and changes nothing.
        source: pithos-0.16/rulings.md
      - id: update.source
        must: An update with X-Source-Object takes its data from the start of that object, and leaves it as it was.
      - id: update.source.refused
        must: An update from an object that is missing, malformed or shorter than the range is refused and changes nothing.
      - id: update.truncate
        must: X-Object-Bytes cuts the updated object to that size, and what was cut never comes back.
      - id: update.truncate.invalid
        must: An X-Object-Bytes that is no size gets 400 and changes nothing.

  - operations: [copyObject, moveObject, putObject]
    source: Pithos 0.16 guide, Object COPY, MOVE and Summary
    requirements:
      - id: transfer.metadata
        must: A copy or a move keeps the source's metadata, but for keys that are sent, and an empty value removes one.
      - id: transfer.ignore-type
        must: With ignore_content_type, a COPY or a MOVE keeps the source's type.
        operations: [copyObject, moveObject]
      - id: prefix.transfer
        must: With delimiter, a copy or a move also takes the objects beneath the source, and no others.
      - id: prefix.delete
        must: With delimiter, DELETE also removes the objects beneath the name, and no others.
        operations: [deleteObject]
        source: Pithos 0.16 guide, Object DELETE
      - id: prefix.empty
        must: With delimiter, DELETE of a container removes all its objects.
        operations: [deleteContainer]
        source: Pithos 0.16 guide, Container DELETE
