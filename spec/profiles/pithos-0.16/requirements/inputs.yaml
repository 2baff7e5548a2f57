groups:
  - after: request.malformed.value
    operations: [putObject]
    source: RFC 2616, 10.4 and 10.5; pithos/rulings.md
    requirements:
      - id: request.malformed.json
        should: No JSON value, in any place of a hashmap or a manifest, gets a 5xx or makes a later read fail.
