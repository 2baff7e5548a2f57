groups:
  - source: RFC 2616, 10.4 and 10.5; pithos/rulings.md
    adopts: [request.malformed.json]
  - source: Swift API reference, X-Auth-Token
    adopts: [request.foreign.any-input]
  - requirements:
      - id: request.missing.private
        should: A request without a right gets the same status whether or not its container or object exists.
        source: Swift's tests, test_GET_calls_authorize; Swift API reference, X-Auth-Token
