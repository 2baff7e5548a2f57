# How names, queries and dates may be written.
groups:
  - source: Pithos 0.16 guide, Summary
    requirements:
      - id: header.encoding.name
        must: The name of a metadata key or of a group is percent-decoded too, and comes back percent-encoded.
      - id: value.name.folder
        must: Sharing, publishing, versions, updates and folders take an awkward name for itself and for no other.
        source: Pithos 0.16 guide, Object Level and Summary
      - id: object.meta.with-data
        must: An update of data without the update parameter replaces the metadata too.
        operations: [postObject]
        source: Pithos 0.16 guide, Object POST
      - id: container.list.meta.spelling
        should: A meta query may have spaces after its commas, and its keys in lower case.
        operations: [listObjects]
        source: Synnefo's tests, test_list_meta_filtering and test_list_using_meta
      - id: container.list.zone
        should: The last_modified of an object's or a container's entry has a time zone.
        operations: [listObjects, listContainers]
        source: Pithos 0.16 guide, the examples of Account GET and Container GET
      - id: container.final-slash
        should: A container's URL may end in a slash.
        operations: [headContainer, listObjects, putContainer, postContainer, deleteContainer]
        source: pithos-0.16/rulings.md
      - id: request.method.status
        should: A method that only objects have gets 405 at an account or a container.
        source: RFC 2616, 5.1.1
