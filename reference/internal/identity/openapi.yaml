openapi: 3.1.0
info:
  title: The identity service of pithosd
  version: '1'
  description: >-
    As much of OpenStack's Keystone as a storage client needs and, in the `pithos-0.16` dialect, as much
    of Synnefo's Astakos as kamaki needs. A project is an account, and its ID is its name. The only domain
    is `Default`, and the only region `RegionOne`. A body may have 112 KiB. The catalogue leads to the
    dialect of `--profile`, or to the one whose name comes before these paths, as in `/swift/v3`.
servers:
  - url: '{origin}'
    variables:
      origin:
        default: http://127.0.0.1:8080
paths:
  /:
    get:
      operationId: listVersions
      tags: [versions]
      summary: List the versions
      description: A browser that asks for HTML is sent to the console instead.
      responses:
        '300':
          description: The versions.
          headers:
            Location: {required: true, description: The URL of version 3., schema: {type: string}}
          content:
            application/json:
              schema:
                type: object
                required: [versions]
                properties:
                  versions:
                    type: object
                    required: [values]
                    properties:
                      values: {type: array, items: {$ref: '#/components/schemas/Version'}}
  /v3:
    get:
      operationId: showVersion3
      tags: [versions]
      summary: Describe version 3
      responses:
        '200': {$ref: '#/components/responses/Version'}
  /v2.0:
    get:
      operationId: showVersion2
      tags: [versions]
      summary: Describe version 2.0
      responses:
        '200': {$ref: '#/components/responses/Version'}
  /v3/auth/tokens:
    post:
      operationId: issueToken
      tags: [tokens]
      summary: Sign in
      description: >-
        Without a scope, the token is for the user's own project. A token that is given in exchange for
        another expires with it.
      parameters: [{$ref: '#/components/parameters/nocatalog'}]
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/AuthRequest'}
            example:
              auth:
                identity:
                  methods: [password]
                  password: {user: {name: tester, domain: {name: Default}, password: testing}}
                scope: {project: {name: test, domain: {name: Default}}}
      responses:
        '201': {$ref: '#/components/responses/Token'}
        '400': {$ref: '#/components/responses/BadRequest'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '404': {$ref: '#/components/responses/NoSuchToken'}
        '413': {$ref: '#/components/responses/BadRequest'}
    get:
      operationId: validateToken
      tags: [tokens]
      summary: Describe a token
      security: [{token: []}]
      parameters: [{$ref: '#/components/parameters/subject'}, {$ref: '#/components/parameters/nocatalog'}]
      responses:
        '200': {$ref: '#/components/responses/Token'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '404': {$ref: '#/components/responses/NoSuchToken'}
    head:
      operationId: checkToken
      tags: [tokens]
      summary: Check a token
      security: [{token: []}]
      parameters: [{$ref: '#/components/parameters/subject'}]
      responses:
        '200': {description: The token is good.}
        '401': {description: The caller's token is missing or bad.}
        '403': {description: The token is not the caller's.}
        '404': {description: 'The token is unknown, expired or revoked.'}
    delete:
      operationId: revokeToken
      tags: [tokens]
      summary: Revoke a token
      security: [{token: []}]
      parameters: [{$ref: '#/components/parameters/subject'}]
      responses:
        '204': {description: The token is revoked.}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '404': {$ref: '#/components/responses/NoSuchToken'}
        '429':
          description: The user has 10,000 revoked tokens that have not expired yet.
          content: {application/json: {schema: {$ref: '#/components/schemas/Error'}}}
  /v2.0/tokens:
    post:
      operationId: issueTokenV2
      tags: [tokens]
      summary: Sign in, in version 2.0
      description: >-
        In the `pithos-0.16` dialect this is Astakos's call. A token is then answered with the same token, a
        password may be a token too, and a request without a body gets only the catalogue.
      requestBody:
        content:
          application/json:
            schema: {$ref: '#/components/schemas/AuthRequestV2'}
            example: {auth: {passwordCredentials: {username: tester, password: testing}, tenantName: test}}
      responses:
        '200':
          description: The token, its holder and the catalogue.
          content: {application/json: {schema: {$ref: '#/components/schemas/Access'}}}
        '400': {$ref: '#/components/responses/RefusedV2'}
        '401': {$ref: '#/components/responses/RefusedV2'}
        '403': {$ref: '#/components/responses/RefusedV2'}
        '413': {$ref: '#/components/responses/RefusedV2'}
  /account/v1.0/user_catalogs:
    post:
      operationId: userCatalogs
      tags: [users]
      summary: Translate users' IDs and names
      description: Only the `pithos-0.16` dialect has this. Unknown IDs and names are left out.
      security: [{token: []}]
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                uuids: {type: array, items: {type: string}}
                displaynames: {type: array, items: {type: string}}
            example: {uuids: [test2], displaynames: ['test:tester']}
      responses:
        '200':
          description: Names by ID, and IDs by name.
          content:
            application/json:
              schema:
                type: object
                required: [uuid_catalog, displayname_catalog]
                additionalProperties: false
                properties:
                  uuid_catalog: {type: object, additionalProperties: {type: string}}
                  displayname_catalog: {type: object, additionalProperties: {type: string}}
        '400': {$ref: '#/components/responses/Fault'}
        '401': {$ref: '#/components/responses/Fault'}
        '413': {$ref: '#/components/responses/Fault'}
  /config/{file}:
    get:
      operationId: getConfig
      tags: [users]
      summary: Get a client's settings
      description: It takes the user's key and not a token, since the file holds secrets that outlast a token.
      parameters:
        - {name: file, in: path, required: true, schema: {type: string, enum: [openrc, clouds.yaml, kamakirc]}}
        - {name: X-Auth-User, in: header, required: true, schema: {type: string}, example: 'test:tester'}
        - {name: X-Auth-Key, in: header, required: true, schema: {type: string}}
        - name: application_credential
          in: query
          description: Gives the user's application credential in place of the name and the key.
          allowEmptyValue: true
          schema: {type: string}
      responses:
        '200':
          description: The file.
          content: {text/plain: {schema: {type: string}}}
        '401':
          description: The name or the key is wrong, or is a guest's.
          content: {text/plain: {schema: {type: string}}}
components:
  securitySchemes:
    token: {type: apiKey, in: header, name: X-Auth-Token, description: A token from any of the server's sign-ins.}
  parameters:
    subject: {name: X-Subject-Token, in: header, required: true, description: One of the caller's own tokens., schema: {type: string}}
    nocatalog: {name: nocatalog, in: query, description: Leaves out the catalogue., allowEmptyValue: true, schema: {type: string}}
  responses:
    Version:
      description: The version.
      content:
        application/json:
          schema: {type: object, required: [version], properties: {version: {$ref: '#/components/schemas/Version'}}}
    Token:
      description: The token is in the header, and the body describes it.
      headers:
        X-Subject-Token: {required: true, schema: {type: string}}
      content:
        application/json:
          schema: {type: object, required: [token], properties: {token: {$ref: '#/components/schemas/Token'}}}
    BadRequest:
      description: The body is malformed, incomplete or too large.
      content: {application/json: {schema: {$ref: '#/components/schemas/Error'}}}
    Unauthorized:
      description: The credentials or the scope are wrong, or the caller's token is missing or bad.
      headers:
        WWW-Authenticate: {required: true, schema: {type: string, pattern: '^Keystone uri="http'}}
      content: {application/json: {schema: {$ref: '#/components/schemas/Error'}}}
    Forbidden:
      description: The token is not the caller's, or is of a kind that cannot be exchanged or revoked.
      content: {application/json: {schema: {$ref: '#/components/schemas/Error'}}}
    NoSuchToken:
      description: The token that the request is about is unknown, expired or revoked.
      content: {application/json: {schema: {$ref: '#/components/schemas/Error'}}}
    Fault:
      description: The request is refused.
      content: {application/json: {schema: {$ref: '#/components/schemas/Fault'}}}
    RefusedV2:
      description: The request is refused, with a fault in the `pithos-0.16` dialect and an error in the others.
      content:
        application/json:
          schema: {oneOf: [{$ref: '#/components/schemas/Error'}, {$ref: '#/components/schemas/Fault'}]}
  schemas:
    Version:
      type: object
      required: [id, status, updated, links, media-types]
      additionalProperties: false
      properties:
        id: {type: string, example: v3.14}
        status: {type: string, enum: [stable, deprecated]}
        updated: {type: string, format: date-time}
        links:
          type: array
          items: {type: object, required: [rel, href], properties: {rel: {type: string}, href: {type: string}}}
        media-types:
          type: array
          items: {type: object, required: [base, type], properties: {base: {type: string}, type: {type: string}}}
    Reference:
      description: A user or a project, by its ID, or by its name and its domain.
      type: object
      properties:
        id: {type: string}
        name: {type: string}
        domain: {type: object, properties: {id: {type: string}, name: {type: string}}}
    AuthRequest:
      type: object
      required: [auth]
      properties:
        auth:
          type: object
          required: [identity]
          properties:
            identity:
              description: It has a member for each of its methods.
              type: object
              required: [methods]
              properties:
                methods: {$ref: '#/components/schemas/Methods'}
                password:
                  type: object
                  required: [user]
                  properties:
                    user:
                      allOf:
                        - $ref: '#/components/schemas/Reference'
                        - {type: object, required: [password], properties: {password: {type: string}}}
                token: {type: object, required: [id], properties: {id: {type: string}}}
                application_credential:
                  description: It is named by its ID, or by the name `pithos` and its user. It takes no scope.
                  type: object
                  required: [secret]
                  properties:
                    id: {type: string}
                    name: {type: string}
                    user: {$ref: '#/components/schemas/Reference'}
                    secret: {type: string}
            scope:
              oneOf:
                - {type: object, required: [project], properties: {project: {$ref: '#/components/schemas/Reference'}}}
                - {type: string, enum: [unscoped], description: The token gives no rights until it is exchanged.}
    Methods: {type: array, minItems: 1, items: {type: string, enum: [password, application_credential, token]}}
    Named:
      type: object
      required: [id, name]
      additionalProperties: false
      properties: {id: {type: string}, name: {type: string}}
    Token:
      description: An unscoped token has only the members that are required.
      type: object
      required: [methods, user, audit_ids, issued_at, expires_at]
      additionalProperties: false
      properties:
        methods: {$ref: '#/components/schemas/Methods'}
        user:
          type: object
          required: [id, name, domain, password_expires_at]
          additionalProperties: false
          properties:
            id: {type: string}
            name: {type: string}
            domain: {$ref: '#/components/schemas/Named'}
            password_expires_at: {type: 'null'}
        audit_ids: {type: array, minItems: 1, maxItems: 2, items: {type: string}}
        issued_at: {type: string, format: date-time}
        expires_at: {type: string, format: date-time}
        project:
          type: object
          required: [id, name, domain]
          additionalProperties: false
          properties: {id: {type: string}, name: {type: string}, domain: {$ref: '#/components/schemas/Named'}}
        is_domain: {type: boolean}
        roles: {description: '`swiftoperator` for an owner, or else `member`.', type: array, items: {$ref: '#/components/schemas/Named'}}
        catalog: {type: array, items: {$ref: '#/components/schemas/Service'}}
        application_credential:
          type: object
          required: [id, name, restricted]
          additionalProperties: false
          properties: {id: {type: string}, name: {type: string}, restricted: {type: boolean}}
    Service:
      type: object
      required: [id, name, type, endpoints]
      additionalProperties: false
      properties:
        id: {type: string}
        name: {type: string}
        type: {type: string, enum: [object-store, identity]}
        endpoints:
          type: array
          items:
            type: object
            required: [id, interface, region, region_id, url]
            additionalProperties: false
            properties:
              id: {type: string}
              interface: {type: string, enum: [public, internal, admin]}
              region: {type: string}
              region_id: {type: string}
              url: {type: string, example: 'http://127.0.0.1:8080/v1/AUTH_test'}
    AuthRequestV2:
      type: object
      required: [auth]
      properties:
        auth:
          description: It has either `passwordCredentials` or `token`.
          type: object
          properties:
            passwordCredentials:
              type: object
              required: [password]
              properties: {username: {type: string}, userId: {type: string}, password: {type: string}}
            token: {type: object, required: [id], properties: {id: {type: string}}}
            tenantName: {type: string}
            tenantId: {type: string}
    Access:
      type: object
      required: [access]
      properties:
        access:
          type: object
          required: [serviceCatalog]
          additionalProperties: false
          properties:
            token:
              type: object
              required: [id, issued_at, expires, tenant]
              additionalProperties: false
              properties:
                id: {type: string}
                issued_at: {type: string, format: date-time}
                expires: {type: string, format: date-time}
                tenant: {$ref: '#/components/schemas/Named'}
            user:
              type: object
              required: [id, name, username, roles, roles_links]
              additionalProperties: false
              properties:
                id: {type: string}
                name: {type: string}
                username: {type: string}
                roles: {type: array, items: {$ref: '#/components/schemas/Named'}}
                roles_links: {type: array, maxItems: 0, items: {type: string}}
            serviceCatalog: {type: array, items: {$ref: '#/components/schemas/ServiceV2'}}
    ServiceV2:
      type: object
      required: [type, name, endpoints, endpoints_links]
      additionalProperties: false
      properties:
        type: {type: string, enum: [object-store, identity, account]}
        name: {type: string}
        endpoints_links: {type: array, maxItems: 0, items: {type: string}}
        endpoints:
          type: array
          items:
            type: object
            required: [region, publicURL, internalURL, adminURL]
            additionalProperties: false
            properties:
              region: {type: string}
              publicURL: {type: string}
              internalURL: {type: string}
              adminURL: {type: string}
              versionId: {type: string, description: Only in the `pithos-0.16` dialect.}
              'SNF:uiURL': {type: string, description: The console. Only in the `pithos-0.16` dialect.}
    Error:
      description: Keystone's form of a refusal.
      type: object
      required: [error]
      additionalProperties: false
      properties:
        error:
          type: object
          required: [code, title, message]
          additionalProperties: false
          properties: {code: {type: integer}, title: {type: string}, message: {type: string}}
    Fault:
      description: Astakos's form of a refusal. Its one member is named after the status, such as `unauthorized`.
      type: object
      minProperties: 1
      maxProperties: 1
      additionalProperties:
        type: object
        required: [code, message, details]
        additionalProperties: false
        properties: {code: {type: integer}, message: {type: string}, details: {type: string}}
