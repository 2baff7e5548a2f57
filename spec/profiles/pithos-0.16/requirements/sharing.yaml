groups:
  - source: Pithos 0.16 guide, Sharing and Public Objects
    requirements:
      - id: sharing.reader
        must: A reader may read and copy the object and its versions, and gets 403 for any change.
      - id: sharing.writer
        must: A writer may read and write the object, and gets 403 for deleting, moving or sharing it.
        source: Pithos 0.16 guide, Sharing and Public Objects; pithos-0.16/rulings.md
      - id: sharing.member
        must: A member of a group has the rights that the group is given, for as long as they are in it.
      - id: sharing.stranger
        must: A user whom the lists do not name gets 403, and changes nothing.
      - id: sharing.stranger.private
        must: A user whom the lists do not name gets 403 whether or not a condition or a range fits the object, and is not told its data or its hashes.
        source: Pithos 0.16 guide, Sharing and Public Objects; pithos-0.16/rulings.md
      - id: sharing.anonymous
        must: A request without a token gets 401 for a shared object, and changes nothing.
      - id: sharing.inherit
        must: A directory's lists hold for the names beneath it, and for no others.
      - id: sharing.inherit.nearest
        must: Of several lists above an object or on it, only the nearest holds.
      - id: sharing.shared-by
        must: X-Object-Shared-By names the directory whose lists hold, and is absent if they are the object's own.
        operations: [headObject, getObject]
      - id: sharing.allowed-to
        must: X-Object-Allowed-To and its listing field tell another user what they may do, and the owner nothing.
        operations: [headObject, getObject, listObjects]
      - id: sharing.segments
        must: A large object gives a reader no data from segments that they may not read.
        operations: [getObject]
      - id: sharing.transfer
        must: A copy, a move or an update reaches the account that X-Source-Account or Destination-Account names.
        operations: [putObject, postObject, copyObject, moveObject]
        source: Pithos 0.16 guide, Object PUT, COPY and POST

  - operations: [putObject, postObject, copyObject, moveObject]
    source: Pithos 0.16 guide, Object PUT, COPY and POST
    requirements:
      - id: sharing.set
        must: X-Object-Sharing replaces the object's lists, which HEAD, GET and listings then show.
      - id: sharing.kept
        must: A write without X-Object-Sharing or X-Object-Public leaves the object shared and published.
      - id: sharing.end
        must: Sharing ends with an empty X-Object-Sharing, and with the object.
        operations: [postObject, deleteObject]
      - id: sharing.invalid
        must: A malformed X-Object-Sharing gets 400 and changes nothing.
      - id: sharing.not-copied
        must: A copy or a moved object has neither the sharing nor the public URL of its source.
      - id: sharing.not-versioned
        must: A reply for a given version has no headers of sharing.
        operations: [getObject, headObject]
        source: Pithos 0.16 guide, Object GET

  - operations: [postAccount]
    source: Pithos 0.16 guide, Account POST
    requirements:
      - id: group.set
        must: X-Account-Group makes a group, which HEAD and GET show with its members.
      - id: group.change
        must: A POST that sends groups removes the others unless it has update, and an empty value removes one.

  - source: Pithos 0.16 guide, Top Level, Account GET and Container GET
    requirements:
      - id: sharing.list.container
        must: Another user's view of a container has only what they may read, and no counters, policy or metadata.
        operations: [listObjects, headContainer]
      - id: sharing.list.account
        must: Another user's view of an account has only the containers that share something with them, and no counters, groups or metadata.
        operations: [listContainers, headAccount]
      - id: sharing.list.owner-only
        must: Another user gets 403 for the parameters until and public.
        operations: [listContainers, headAccount, listObjects, headContainer]
      - id: sharing.list.shared
        must: With shared, a listing has only shared objects, or the containers that have one.
        operations: [listContainers, listObjects]
      - id: sharing.accounts
        must: With a token, the top level lists the accounts that share something with the user, after marker.
        operations: [signIn]

  - operations: [getPublic, headPublic]
    source: Pithos 0.16 guide, Sharing and Public Objects
    requirements:
      - id: public.set
        must: With X-Object-Public true, the owner is given a URL at which anyone reads the object's current data.
        operations: [putObject, postObject, copyObject, moveObject, getPublic]
      - id: public.read
        must: A public URL answers HEAD, GET and ranges with the object's size, type, encoding, disposition and ETag.
      - id: public.hidden
        must: A public URL gives no X-Object header, and no earlier version.
      - id: public.end
        must: A public URL gets 404 once the object is withdrawn or deleted.
      - id: public.private
        must: Publishing lets nobody write, shows in no other user's listing, and gives the URL only to the owner.
        operations: [listObjects, headObject, getObject, putObject]
      - id: public.list
        must: With public, a listing has only published objects, with their URLs, or the containers that have one.
        operations: [listContainers, listObjects]
      - id: public.unguessable
        should: A public URL does not follow from the object's name, or from another's URL.
        source: pithos-0.16/rulings.md
