groups:
  - operations: [headAccount]
    source: Pithos 0.2 guide, Account HEAD
    requirements:
      - id: account.head
        must: HEAD of an account answers 204 with its counters.
      - id: account.count.containers
        must: X-Account-Container-Count follows every container that is created or deleted.
      - id: account.count.bytes
        must: X-Account-Bytes-Used follows every change of data; on a server that counts uploads late, once the container is next PUT.
      - id: account.count.prompt
        should: X-Account-Bytes-Used is right as soon as a write is answered.
      - id: account.modified
        must: A change to an account's objects or to its list of containers moves its Last-Modified, and ends 304s for the earlier time.
        operations: [headAccount, listContainers]
      - id: account.modified.metadata
        should: A change to an account's own metadata moves its Last-Modified too.
        source: Pithos 0.2 guide, Summary; pithos/rulings.md

  - operations: [postAccount]
    source: Pithos 0.2 guide, Account POST
    requirements:
      - id: account.meta.set
        must: POST answers 202, and the metadata that it sends is read back unchanged.
      - id: account.meta.replace
        must: POST removes the metadata keys that it does not send.
      - id: account.meta.key
        must: Metadata keys ignore case, and their underscores become hyphens.
        source: Pithos 0.2 guide, Summary
      - id: account.meta.scope
        must: POST takes only X-Account-Meta headers for metadata, and changes nothing else.

  - operations: [listContainers]
    source: Pithos 0.2 guide, Account GET
    requirements:
      - id: account.get.headers
        must: GET carries all the headers that HEAD does.
      - id: account.list.names
        must: The listing names each existing container once, in byte order.
      - id: account.list.empty
        must: A listing of nothing is a 204 in text, and a 200 with an empty document in JSON and XML.
      - id: account.list.limit
        must: The listing has as many names as limit allows, and no more.
      - id: account.list.default-limit
        must: Without limit a listing has 10,000 names, and never more.
      - id: account.list.marker
        must: The listing has the names after marker, whether or not a container has that name.
      - id: account.list.fields
        must: JSON and XML entries give each container's name, object count and bytes.
      - id: account.list.modified
        must: JSON and XML entries give the time of each container's last change.
      - id: account.list.metadata
        must: JSON and XML entries give each container's metadata, in lower case with underscores.
      - id: account.list.xml-key
        must: A metadata key that is no XML name is refused with 400, or leaves the XML listing well-formed.
      - id: account.list.format
        must: The format parameter or else Accept chooses JSON or XML, and text is the default.
        source: Pithos 0.2 guide, Account GET and Summary
      - id: account.list.text-type
        should: A text listing has the type text/plain.
        source: Swift 2015 API reference, listing examples; pithos/rulings.md
      - id: account.if-modified-since
        must: If-Modified-Since gives 304 unless the account changed after that time.
      - id: account.if-unmodified-since
        must: If-Unmodified-Since gives 412 if the account changed after that time.
