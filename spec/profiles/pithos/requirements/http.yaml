# What HTTP asks of a server, whichever API it has.
groups:
  - requirements:
      - id: request.repeated-header
        should: Repeated lines of If-Match or If-None-Match are read as one list.
        operations: [getObject]
        source: RFC 9110, 5.3; pithos/rulings.md
      - id: request.trailer
        should: A field in the trailer of a chunked request is not acted on as a header.
        operations: [putObject]
        source: RFC 9110, 6.5.1; pithos/rulings.md
      - id: request.next
        should: After any reply, the next request on the connection is answered or the connection is closed.
        operations: [putObject, getObject, headObject]
        source: RFC 2616, 8.1.2 and 8.2.3; pithos/rulings.md
      - id: reply.date
        should: A reply from outside the storage URL has a Date too.
        source: RFC 9110, 6.6.1; pithos/rulings.md
      - id: reply.no-content
        should: A 204 has no Transfer-Encoding.
        source: RFC 9112, 6.1
      - id: reply.allow
        should: A 405 lists the resource's methods in Allow.
        source: RFC 2616, 10.4.6
