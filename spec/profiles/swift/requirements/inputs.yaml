groups:
  - source: RFC 2616, 10.4 and 10.5; pithos/rulings.md
    adopts: [request.malformed.json]
  - source: Swift API reference, X-Auth-Token
    adopts: [request.foreign.any-input]
