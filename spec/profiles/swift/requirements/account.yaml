groups:
  - operations: [headAccount]
    source: Swift 2015 API reference, Show account metadata
    adopts: [account.head, account.count.containers, account.count.bytes]
    requirements:
      - id: account.count.objects
        must: X-Account-Object-Count follows uploads and deletes; on a server that counts late, once the container is next PUT.

  - operations: [postAccount]
    source: Swift 2015 API reference, Create, update, or delete account metadata
    adopts: [account.meta.key, account.meta.scope]
    requirements:
      - id: account.meta.set
        must: POST answers 204, and the metadata that it sends is read back unchanged.
        why: Swift answers 204, not 202.
      - id: account.meta.merge
        must: POST keeps the metadata keys that it does not send.
      - id: account.meta.remove
        must: An empty value or X-Remove-Account-Meta removes that key and no other.
      - id: account.meta.limit.within
        must: Metadata up to the limits on keys, their length, their values and the whole is stored.
        source: Swift 2013 container services, Create Container; Swift documentation, Discoverability
      - id: account.meta.limit.beyond
        must: Metadata beyond a limit that /info states gets 400, and changes nothing.
        source: Swift 2013 container services, Create Container; Swift documentation, Discoverability

  - operations: [listContainers]
    source: Swift 2015 API reference, Show account details and list containers
    adopts:
      - account.get.headers
      - account.list.names
      - account.list.empty
      - account.list.limit
      - account.list.marker
      - account.list.fields
      - account.list.xml-key
      - account.list.format
    requirements:
      - id: account.list.default-limit
        must: Without limit a listing has 10,000 names, or as many as /info says, and never more.
        why: Operators set the limit.
      - id: account.list.text-type
        must: A text listing has the type text/plain.
        why: Swift's documents state it.
      - id: account.list.plain
        must: The format plain gives text, whatever Accept says.
      - id: account.list.end-marker
        must: The listing has the names before end_marker, whether or not a container has that name.
      - id: account.list.prefix
        must: The listing has the names that start with exactly the bytes of prefix.
      - id: account.list.delimiter
        must: Names with delimiter after the prefix are rolled up into one subdir entry.
      - id: account.list.reverse
        must: With reverse the names descend, from below marker to above end_marker.
        source: Swift documentation, Page through large lists
