groups:
  - operations: [getObject, headObject]
    source: Pithos 0.16 guide, Object HEAD, GET and Summary
    requirements:
      - id: versions.new
        must: Every write of data makes a new version, which its reply and HEAD name alike.
        operations: [putObject, postObject, copyObject, moveObject]
      - id: versions.read
        must: The version parameter gives that version's data, hashmap, type and metadata, whatever was written since.
      - id: versions.unknown
        must: A version that the object never had gets 404, even if another object has it.
      - id: versions.list
        must: With version=list, GET gives each version of the object once, with its time in Unix seconds.
        operations: [getObject]
      - id: versions.times
        must: X-Object-Version-Timestamp is when the version was made, and Last-Modified is when the latest was.
      - id: versions.author
        must: X-Object-Modified-By names the user who made the version.
      - id: versions.source
        must: X-Source-Version makes a copy or an update take that version of its source.
        operations: [putObject, postObject, copyObject]
        source: Pithos 0.16 guide, Object PUT, COPY and POST

  - source: Pithos 0.16 guide, Account Level and Container Level
    requirements:
      - id: until.objects
        must: With until, a container lists and counts its objects as they were then, and leaves out their sharing.
        operations: [listObjects, headContainer]
      - id: until.containers
        must: With until, an account lists its containers as they were then.
        operations: [listContainers]
      - id: until.timestamp
        must: With until, a reply gives the last change up to then, and Last-Modified stays the latest.
        operations: [headAccount, listContainers, headContainer, listObjects]
      - id: purge.object
        must: DELETE of an object with until removes its versions up to then, and no later one or other object's.
        operations: [deleteObject]
        source: Pithos 0.16 guide, Object DELETE
      - id: purge.container
        must: DELETE of a container with until removes its objects' earlier versions up to then, and nothing else.
        operations: [deleteContainer]
      - id: purge.deleted
        must: A container that is deleted and made again has no history.
        operations: [deleteContainer]
        source: pithos-0.16/rulings.md
