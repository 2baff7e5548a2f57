groups:
  - source: Pithos 0.2 guide, Container Level and Object Level
    requirements:
      - id: model.sequence
        must: Any sequence of requests gets the answers that each request's own requirements imply.

  - source: Pithos 0.2 guide, Object PUT and Object POST; pithos/rulings.md
    requirements:
      - id: concurrency.whole
        must: A read during a write gets all of the old object or all of the new.
        operations: [getObject, putObject, postObject]
      - id: concurrency.append
        must: Of appends made at the same time, each one that is acknowledged lands whole and once.
        operations: [postObject]
      - id: concurrency.count
        must: Uploads and deletes made at the same time leave the counters and the listing right.
        operations: [putObject, deleteObject, headContainer]
      - id: concurrency.linearizable
        should: Requests on one object take effect in some order that respects real time.
        source: pithos/rulings.md
