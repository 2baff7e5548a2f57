overlay: 1.1.0
info:
  title: Swift's ACLs, temporary URLs, forms and CORS
  version: '1'
actions:
  - target: $
    update:
      x-acl-names: user
      x-signing-keys: account-or-container

  - target: $.paths['/{account}/{container}']['put', 'post'].parameters
    update:
      - {$ref: '#/components/parameters/ContainerRead'}
      - {$ref: '#/components/parameters/ContainerWrite'}
  - target: $.paths['/{account}/{container}'].post.parameters
    update:
      - {$ref: '#/components/parameters/RemoveContainerRead'}
      - {$ref: '#/components/parameters/RemoveContainerWrite'}
  - target: $.paths['/{account}/{container}', '/{account}/{container}/{object}']['head', 'get'].parameters
    update:
      - {$ref: '#/components/parameters/Referer'}

  - target: $.paths['/{account}/{container}/{object}']['head', 'get', 'put', 'post', 'delete'].parameters
    update:
      - {$ref: '#/components/parameters/TempURLSig'}
      - {$ref: '#/components/parameters/TempURLExpires'}
  - target: $.paths['/{account}/{container}/{object}']['get', 'put'].parameters
    update:
      - {$ref: '#/components/parameters/TempURLPrefix'}
  - target: $.paths['/{account}/{container}/{object}']['head', 'get'].parameters
    update:
      - {$ref: '#/components/parameters/Filename'}
  - target: $.paths['/{account}/{container}/{object}'].get.parameters
    update:
      - {$ref: '#/components/parameters/Inline'}
      - {$ref: '#/components/parameters/TempURLIPRange'}

  - target: $.paths['/{account}/{container}', '/{account}/{container}/{object}'].post
    update:
      requestBody:
        description: |
          With the `form-post` feature, a signed form uploads files with no token. Each file's
          name is added to the end of the URL's path.
        content:
          multipart/form-data:
            schema: {$ref: '#/components/schemas/Form'}
      responses:
        '201': {$ref: '#/components/responses/FormTaken'}
        '303': {$ref: '#/components/responses/FormRedirect'}

  - target: $.paths['/{account}']
    update:
      options:
        operationId: optionsAccount
        tags: [account]
        summary: List an account's methods
        security: []
        responses:
          '200': {$ref: '#/components/responses/Methods'}
          '503': {$ref: '#/components/responses/Unavailable'}
  - target: $.paths['/{account}/{container}', '/{account}/{container}/{object}']
    update:
      options:
        summary: List the methods, or answer a CORS preflight
        description: |
          The container's metadata sets CORS for itself and its objects. `Access-Control-Allow-Origin`
          has origins separated by spaces, or `*`. `Access-Control-Max-Age` is how long a browser may
          keep this answer. `Access-Control-Expose-Headers` has headers that scripts may read, besides
          the metadata, `ETag`, `X-Timestamp` and the request's ids.
        security: []
        parameters:
          - {$ref: '#/components/parameters/Origin'}
          - {$ref: '#/components/parameters/RequestMethod'}
          - {$ref: '#/components/parameters/RequestHeaders'}
        responses:
          '200': {$ref: '#/components/responses/Preflight'}
          '401': {$ref: '#/components/responses/OriginRefused'}
          '503': {$ref: '#/components/responses/Unavailable'}
  - target: $.paths
    update:
      /{account}/{container}:
        options: {operationId: optionsContainer, tags: [container]}
        get:
          parameters:
            - {$ref: '#/components/parameters/Origin'}
      /{account}/{container}/{object}:
        options: {operationId: optionsObject, tags: [object]}
        get:
          parameters:
            - {$ref: '#/components/parameters/Origin'}

  - target: $.components.securitySchemes.token
    update:
      description: |
        From a sign-in. When it expires, requests get 401; sign in again. A container's ACL, a
        temporary URL or a signed form lets some requests do without one.

  - target: $.components.parameters
    update:
      ContainerRead:
        name: X-Container-Read
        in: header
        description: |
          Who else may read the objects, separated by commas. A user, named as they sign in, may
          list the container too. `.r:*` is anyone, and `.r:host` or `.r:.domain` is a request
          with that `Referer`; add `.rlistings` to let those list. An empty value removes the ACL.
        schema: {type: string}
        example: test2:tester2,.r:.example.com
      ContainerWrite:
        name: X-Container-Write
        in: header
        description: |
          The users who may PUT, POST and DELETE objects, separated by commas. No reply tells them
          an object's data or its MD5 unless they may read it too. An empty value removes the ACL.
        schema: {type: string}
        example: test2:tester2
      RemoveContainerRead:
        name: X-Remove-Container-Read
        in: header
        description: Removes the read ACL, whatever the value.
        schema: {type: string}
        example: x
      RemoveContainerWrite:
        name: X-Remove-Container-Write
        in: header
        description: Removes the write ACL, whatever the value.
        schema: {type: string}
        example: x
      Referer:
        name: Referer
        in: header
        description: Its host is matched against the `.r:` elements of the read ACL.
        schema: {type: string}
        example: https://www.example.com/
      TempURLSig:
        name: temp_url_sig
        in: query
        x-feature: temporary-urls
        description: |
          Stands in for a token. It is the HMAC, in hex, of three lines: the method, the expiry in
          seconds, and the path from `/v1/` on, not percent-encoded. The key is the metadata
          `Temp-URL-Key` or `Temp-URL-Key-2`, of the account or the container, and reaches nothing
          outside it. A signature for GET, PUT or POST allows HEAD too. `/info` lists the digests,
          which are otherwise only SHA-1. SHA-512 is written as `sha512:` and URL-safe base64.
        schema: {type: string}
        example: 0d1b5f2c7a9e4b6d8f3a1c5e7b9d2f4a6c8e0b1d
      TempURLExpires:
        name: temp_url_expires
        in: query
        x-feature: temporary-urls
        description: When the signature ends, in seconds since 1970 or as `2100-01-01T00:00:00Z`.
        schema: {type: string}
        example: '4102444800'
      TempURLPrefix:
        name: temp_url_prefix
        in: query
        x-feature: temporary-urls
        description: The signature is for all objects with this prefix. Its path is then `prefix:/v1/account/container/` and the prefix.
        schema: {type: string}
        example: 2011/
      TempURLIPRange:
        name: temp_url_ip_range
        in: query
        x-feature: temporary-urls
        description: The signature is only for clients at this address or in this network. Its message then starts with a line of `ip=` and this value.
        schema: {type: string}
        example: 192.0.2.0/24
      Filename:
        name: filename
        in: query
        x-feature: temporary-urls
        description: The name in a temporary URL's `Content-Disposition`, if not the object's.
        schema: {type: string}
        example: Athens.jpg
      Inline:
        name: inline
        in: query
        x-feature: temporary-urls
        description: Makes a temporary URL's `Content-Disposition` `inline`, not `attachment`.
        allowEmptyValue: true
        schema: {type: string}
      Origin:
        name: Origin
        in: header
        description: The origin of the page that makes the request.
        schema: {type: string}
        example: https://www.example.com
      RequestMethod:
        name: Access-Control-Request-Method
        in: header
        description: The method that the page means to use.
        schema: {type: string}
        example: PUT
      RequestHeaders:
        name: Access-Control-Request-Headers
        in: header
        description: The headers that the page means to send.
        schema: {type: string}
        example: x-auth-token

  - target: $.components.headers
    update:
      ACL:
        description: Sent only to the account's owner, as are the keys of temporary URLs.
        schema: {type: string}
        example: test2:tester2
      AllowOrigin:
        description: The request's `Origin` or `*`, if the container allows it.
        schema: {type: string}
        example: https://www.example.com
      List:
        description: Names, separated by commas.
        schema: {type: string}
        example: GET, HEAD

  - target: $.components.responses['ContainerState', 'ObjectListing', 'NoObjects'].headers
    update:
      X-Container-Read: {$ref: '#/components/headers/ACL'}
      X-Container-Write: {$ref: '#/components/headers/ACL'}
  - target: $.components.responses['ObjectListing', 'ObjectData'].headers
    update:
      Access-Control-Allow-Origin: {$ref: '#/components/headers/AllowOrigin'}
      Access-Control-Expose-Headers: {$ref: '#/components/headers/List'}
  - target: $.components.responses
    update:
      Unauthorized:
        description: The token, the key or the signature is missing, wrong or expired, or does not reach this far.
      Forbidden:
        description: The token does not reach this far. Some servers say so with 401.
      FormTaken:
        description: The form's files are stored.
        x-outcomes: [form-taken]
      FormRedirect:
        description: The form has a `redirect`. `Location` is that URL, with the parameters `status` and `message` added.
        x-outcomes: [form-redirected]
        headers:
          Location: {$ref: '#/components/headers/Location'}
      Methods:
        description: The methods are in `Allow`.
        x-outcomes: [ok]
        headers:
          Allow: {$ref: '#/components/headers/List'}
      Preflight:
        description: The methods are in `Allow`. For a preflight, the origin may go on.
        x-outcomes: [ok]
        headers:
          Allow: {$ref: '#/components/headers/List'}
          Access-Control-Allow-Origin: {$ref: '#/components/headers/AllowOrigin'}
          Access-Control-Allow-Methods: {$ref: '#/components/headers/List'}
          Access-Control-Allow-Headers: {$ref: '#/components/headers/List'}
          Access-Control-Max-Age:
            description: As the container's metadata has it.
            schema: {$ref: '#/components/schemas/Count'}
      OriginRefused:
        description: The container does not allow this origin.
        x-outcomes: [unauthenticated]

  - target: $.components.schemas
    update:
      Form:
        description: The files come last; fields after one are ignored.
        type: object
        required: [max_file_size, max_file_count, expires, signature]
        properties:
          redirect: {type: string, description: Where to send the browser afterwards.}
          max_file_size: {$ref: '#/components/schemas/Count'}
          max_file_count: {$ref: '#/components/schemas/Count'}
          expires: {type: integer, description: 'When the signature ends, in seconds since 1970.'}
          signature:
            type: string
            description: |
              The HMAC in hex, under a key of temporary URLs, of five lines: the path from `/v1/`
              on, `redirect`, `max_file_size`, `max_file_count` and `expires`.
          content-type: {type: string, description: The type of every file. Without it each has its own part's.}
          content-encoding: {type: string, description: The encoding of every file. Without it each has its own part's.}
          x_delete_at: {type: integer}
          x_delete_after: {type: integer}
        additionalProperties: {description: A file.}
