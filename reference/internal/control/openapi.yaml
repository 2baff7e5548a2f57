openapi: 3.1.0
info:
  title: The controls of pithosd
  version: '1'
  description: >-
    With `--control`, a test in any language can steer the reference server. The controls need no
    token. They are no part of the Pithos API: faults pass them by, and the log leaves them out.
paths:
  /control/reset:
    post:
      operationId: reset
      summary: Put the server back as it started
      description: >-
        Removes all data, faults and logged requests, sets the clock right, goes back to the quirks of
        `--quirks`, and loads `--seed` again.
        A request that a delay still holds is dropped, without effect. Tokens stay good.
      responses:
        '204': {description: Done.}
        '400': {$ref: '#/components/responses/Unseeded'}
        '403': {$ref: '#/components/responses/FromAPage'}
        '409': {$ref: '#/components/responses/Conflict'}
        '503': {$ref: '#/components/responses/Unseeded'}
  /control/seed:
    post:
      operationId: seed
      summary: Add containers and objects
      description: What exists is left as it is. The body may have 64 MiB, and that of any other control 64 KiB.
      requestBody:
        required: true
        content:
          application/json:
            schema: {type: array, items: {$ref: '#/components/schemas/SeedItem'}}
            example: [{container: photos, object: note.txt, text: hello}, {container: empty}]
      responses:
        '204': {description: Done.}
        '400': {$ref: '#/components/responses/Invalid'}
        '403': {$ref: '#/components/responses/FromAPage'}
        '409': {$ref: '#/components/responses/Conflict'}
  /control/clock:
    get:
      operationId: readClock
      summary: Read the server's clock
      responses:
        '200': {$ref: '#/components/responses/Clock'}
        '403': {$ref: '#/components/responses/FromAPage'}
    post:
      operationId: advanceClock
      summary: Put the clock ahead
      description: Objects and tokens whose time is thereby up have expired when the reply comes. The clock runs on.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              additionalProperties: false
              properties:
                advance_seconds: {type: number, minimum: 0}
            example: {advance_seconds: 3600}
      responses:
        '200': {$ref: '#/components/responses/Clock'}
        '400': {$ref: '#/components/responses/Invalid'}
        '403': {$ref: '#/components/responses/FromAPage'}
  /control/faults:
    get:
      operationId: listFaults
      summary: List the faults, and how often each has fired
      responses:
        '200':
          description: The queue, in order.
          content:
            application/json:
              schema: {type: array, items: {$ref: '#/components/schemas/Planned'}}
        '403': {$ref: '#/components/responses/FromAPage'}
    post:
      operationId: planFault
      summary: Queue a fault
      description: A request meets the first fault in the queue that matches it and is not spent.
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/Fault'}
            example: {method: GET, path: '*/photos/*', status: 503, times: 2}
      responses:
        '200':
          description: It is queued.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Planned'}
        '400': {$ref: '#/components/responses/Invalid'}
        '403': {$ref: '#/components/responses/FromAPage'}
    delete:
      operationId: dropFaults
      summary: Empty the queue
      responses:
        '204': {description: Done.}
        '403': {$ref: '#/components/responses/FromAPage'}
  /control/quirks:
    get:
      operationId: readQuirks
      summary: Read which quirks are on
      responses:
        '200': {$ref: '#/components/responses/Quirks'}
        '403': {$ref: '#/components/responses/FromAPage'}
    put:
      operationId: setQuirks
      summary: Replace the quirks
      description: Whatever lagged is up to date at once, and the rate limits and the seed start anew.
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/Quirks'}
            example: {names: [lagging-listings, stale-reads], lag_seconds: 60}
      responses:
        '200': {$ref: '#/components/responses/Quirks'}
        '400': {$ref: '#/components/responses/Invalid'}
        '403': {$ref: '#/components/responses/FromAPage'}
    delete:
      operationId: dropQuirks
      summary: Turn every quirk off
      responses:
        '204': {description: Done.}
        '403': {$ref: '#/components/responses/FromAPage'}
  /control/quirks/known:
    get:
      operationId: listQuirks
      summary: List the quirks that can be turned on
      responses:
        '200':
          description: Every quirk.
          content:
            application/json:
              schema: {type: array, items: {$ref: '#/components/schemas/Quirk'}}
        '403': {$ref: '#/components/responses/FromAPage'}
  /control/requests:
    get:
      operationId: listRequests
      summary: List the latest 10,000 requests to the API
      responses:
        '200':
          description: Oldest first.
          content:
            application/json:
              schema: {type: array, items: {$ref: '#/components/schemas/Request'}}
        '403': {$ref: '#/components/responses/FromAPage'}
    delete:
      operationId: dropRequests
      summary: Empty the log
      responses:
        '204': {description: Done.}
        '403': {$ref: '#/components/responses/FromAPage'}
components:
  responses:
    Clock:
      description: The server's time.
      content:
        application/json:
          schema:
            type: object
            required: [now]
            properties:
              now: {type: string, format: date-time}
    Quirks:
      description: The quirks that are on, with each group replaced by its members.
      content:
        application/json:
          schema: {$ref: '#/components/schemas/Quirks'}
    Invalid:
      description: The body says what is wrong. Nothing has changed.
      content: {text/plain: {schema: {type: string}}}
    Unseeded:
      description: The data is gone, but `--seed` can no longer be loaded whole. The body says why.
      content: {text/plain: {schema: {type: string}}}
    FromAPage:
      description: The request may come from a web page. It has an `Origin`, or came over loopback with a foreign `Host`.
      content: {text/plain: {schema: {type: string}}}
    Conflict:
      description: The server is being written to, or is over a quota, or another account has the name.
      content: {text/plain: {schema: {type: string}}}
  schemas:
    SeedItem:
      type: object
      additionalProperties: false
      required: [container]
      properties:
        account: {type: string, description: 'By default that of the first user, `test`.'}
        container: {type: string}
        object: {type: string, description: Left out for a container alone.}
        content_type: {type: string, description: By default it is guessed from the name.}
        text: {type: string}
        base64: {type: string, description: In place of `text`.}
    Fault:
      type: object
      additionalProperties: false
      properties:
        method: {type: string, description: By default any.}
        path: {type: string, description: 'The whole decoded path, in which `*` stands for anything. By default any.'}
        skip: {type: integer, minimum: 0, description: How many matching requests pass first.}
        times: {type: integer, minimum: -1, description: 'How often it fires: by default once, and -1 for ever.'}
        delay_seconds: {type: number, minimum: 0, description: A wait before anything else.}
        status: {type: integer, minimum: 200, maximum: 599, description: Sent in place of the API's reply.}
        carried_out: {type: boolean, description: With `status`. The request takes effect all the same.}
        expire_token: {type: boolean, description: The request's token expires for good.}
        break:
          type: string
          enum: [cut, reset, reset-upload]
          description: >-
            `cut` closes the connection after `after_bytes` of the reply's body, and `reset` resets it there.
            The last byte never comes, nor any of a reply that has no body.
            `reset-upload` resets it after that much of the request's body, and stores nothing.
        after_bytes: {type: integer, minimum: 0}
    Planned:
      type: object
      additionalProperties: false
      required: [id, fired, fault]
      properties:
        id: {type: integer}
        fired: {type: integer}
        fault: {$ref: '#/components/schemas/Fault'}
    Quirks:
      type: object
      additionalProperties: false
      properties:
        names:
          type: array
          items: {type: string}
          description: Quirks, or the groups `legal` and `all`.
        seed: {type: integer, minimum: 0, description: Decides every choice that the quirks make.}
        lag_seconds: {type: number, minimum: 0, maximum: 86400, description: The longest that anything stays out of date. By default 5.}
        rate: {type: integer, minimum: 0, maximum: 1000000, description: The requests a second that each rate limit allows. By default 20.}
    Quirk:
      type: object
      additionalProperties: false
      required: [name, effect, seen_on, dialects, legal]
      properties:
        name: {type: string}
        effect: {type: string, description: What a client sees.}
        seen_on: {type: string, description: A real server that behaves so.}
        dialects: {type: array, items: {type: string}, description: The dialects in which it acts.}
        legal: {type: boolean, description: Whether the profiles of those dialects allow it.}
    Request:
      type: object
      additionalProperties: false
      required: [time, method, path, query, headers, status, fault]
      properties:
        time: {type: string, format: date-time}
        method: {type: string}
        path: {type: string, description: Decoded.}
        query: {$ref: '#/components/schemas/Values'}
        headers: {$ref: '#/components/schemas/Values'}
        status: {type: integer, description: 0 if it has had no answer.}
        fault: {type: integer, description: 'The id of the fault that it met, or 0.'}
    Values:
      type: object
      description: Users' keys are hidden. Tokens are not.
      additionalProperties: {type: array, items: {type: string}}
