groups:
  - source: openapi.yaml
    requirements:
      - id: description.status
        must: Every reply has a status that the description gives for its operation.
      - id: description.header
        must: Every reply has its required headers, and its documented headers are well-formed.
      - id: description.body
        must: Every body is valid for its type, and a HEAD, a 204 and a 304 have none.
      - id: description.framing
        should: A HEAD, a 204 and a 304 are not followed even by the chunk that ends an empty body.
        source: RFC 2616, 4.3; pithos/rulings.md

  - operations: [signIn]
    source: Pithos 0.2 guide, Top Level GET
    requirements:
      - id: signin.token
        must: A sign-in gives a token and a storage URL that reach the user's account, each time.
      - id: signin.status
        must: A sign-in at the top level answers 204.
      - id: signin.stranger
        must: An unknown user is refused or gets a guest account of its own, and a server without guests refuses a wrong key.
      - id: signin.key
        should: A wrong key does not reach the user's account, even on a server with guests.
        source: pithos/rulings.md

  - source: Pithos 0.2 guide, The Pithos API
    requirements:
      - id: auth.token.missing
        must: A request without a token gets 401 and changes nothing.
      - id: auth.token.unknown
        must: A request with a token that the server did not give out gets 401 and changes nothing.
      - id: auth.token.foreign
        must: A request with the token of another account is refused and changes nothing.
      - id: request.missing.container
        must: A request within a container that does not exist gets 404, and does not create it.
      - id: request.missing.object
        must: A request on an object that does not exist gets 404, and creates nothing.
      - id: request.missing.header
        must: A request without a required header is refused as the description says, and changes nothing.
        source: Pithos 0.2 guide, Top Level GET, Object PUT and Object COPY
      - id: request.method
        must: A method that a level does not define is refused and changes nothing.
      - id: request.parameter.valid
        must: A parameter is accepted at its bounds, and with each of its listed values.
        source: openapi.yaml
      - id: request.parameter.invalid
        must: A parameter beyond its bounds is ignored or refused, never a server error.
      - id: request.name.longest
        must: A container name of 255 bytes and an object name of 1024 bytes are accepted.
        operations: [putContainer, putObject]
        source: Swift 2013 container services, Create Container; pithos/rulings.md
      - id: request.name.too-long
        should: A container name over 256 bytes or an object name over 1024 gets 400 when it is created, and 400 or 404 otherwise.
        source: Swift 2013 container services, Create Container; pithos/rulings.md
