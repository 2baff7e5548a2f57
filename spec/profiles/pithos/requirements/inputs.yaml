# What holds for every header and parameter of the description.
groups:
  - source: RFC 2616, 10.4 and 10.5; pithos/rulings.md
    requirements:
      - id: request.malformed.value
        should: No value of a header or a parameter gets a 5xx, or makes a later read fail.
      - id: request.missing.any-input
        should: A request for a missing container or object gets a 4xx, whichever header or parameter it has.
      - id: request.foreign.any-input
        must: A request with the token of another account is refused and changes nothing, whichever header or parameter it has.
        source: Pithos 0.2 guide, The Pithos API
      - id: request.bystander
        should: Headers and parameters that clients and proxies add to every request do not change what it does.
        source: RFC 2616, 5.3 and 7.1
      - id: value.long-header
        should: A Content-Disposition may be longer than a value of metadata.
        operations: [putObject]
        source: RFC 6266, 4.1
