overlay: 1.1.0
info:
  title: Swift's bulk delete and archive extraction
  version: '1'
actions:
  - target: $.paths['/{account}']
    update:
      post:
        parameters:
          - {$ref: '#/components/parameters/BulkDelete'}
      delete:
        operationId: bulkDelete
        x-feature: bulk-delete
        tags: [account]
        summary: Delete many objects and containers
        description: The older form of a POST with `bulk-delete`. Without the parameter, some servers delete the account.
        parameters:
          - {$ref: '#/components/parameters/BulkDelete'}
        responses:
          '401': {$ref: '#/components/responses/Unauthorized'}
          '403': {$ref: '#/components/responses/Forbidden'}
          '503': {$ref: '#/components/responses/Unavailable'}
      put:
        operationId: extractArchive
        x-feature: extract-archive
        tags: [account]
        summary: Unpack an archive into containers
        description: Each folder at the top of the archive is a container, made if need be. Files beside them are passed over.
        parameters: []
        requestBody:
          content:
            '*/*': {}
        responses:
          '401': {$ref: '#/components/responses/Unauthorized'}
          '403': {$ref: '#/components/responses/Forbidden'}
          '503': {$ref: '#/components/responses/Unavailable'}
  - target: $.paths['/{account}']['post', 'delete']
    update:
      x-headers:
        - {$ref: '#/components/parameters/ReportAccept'}
      requestBody:
        description: With `bulk-delete`, a percent-encoded `container/object` or `container` on each line.
        content:
          text/plain:
            example: "photos/athens.jpg\nphotos\n"
      responses:
        '200': {$ref: '#/components/responses/DeleteReport'}
  - target: $.paths.*.put
    update:
      parameters:
        - {$ref: '#/components/parameters/ExtractArchive'}
      responses:
        '200': {$ref: '#/components/responses/ExtractReport'}

  - target: $.components.parameters
    update:
      BulkDelete:
        name: bulk-delete
        in: query
        x-feature: bulk-delete
        description: Delete what the body names, in order, and answer with a report.
        allowEmptyValue: true
        schema: {type: string}
      ExtractArchive:
        name: extract-archive
        in: query
        x-feature: extract-archive
        description: |
          The body is an archive of this kind. Store each regular file in it under this URL, a slash
          and the file's path, and answer with a report, in the format that `Accept` asks for.
        schema: {type: string, enum: [tar, tar.gz, tar.bz2]}
        example: tar.gz
      ReportAccept:
        name: Accept
        in: header
        x-feature: bulk-delete
        description: The type of the report, if not `text/plain`.
        schema: {type: string}
        example: application/json

  - target: $.components.responses
    update:
      DeleteReport:
        description: The request was read. Only the report says whether it succeeded. It may start with spaces.
        x-outcomes: [reported]
        content:
          text/plain:
            example: "Number Deleted: 2\nNumber Not Found: 0\nResponse Body: \nResponse Status: 200 OK\nErrors:\n"
          application/json:
            schema: {$ref: '#/components/schemas/DeleteReport'}
            example:
              {Number Deleted: 1, Number Not Found: 0, Response Status: 400 Bad Request, Response Body: '', Errors: [[photos, 409 Conflict]]}
          application/xml:
            schema: {$ref: '#/components/schemas/DeleteReportXML'}
          text/xml:
            x-schema: {$ref: '#/components/schemas/DeleteReportXML'}
      ExtractReport:
        description: The request was read. Only the report says whether it succeeded. It may start with spaces.
        x-outcomes: [reported]
        content:
          text/plain:
            example: "Number Files Created: 2\nResponse Body: \nResponse Status: 201 Created\nErrors:\n"
          application/json:
            schema: {$ref: '#/components/schemas/ExtractReport'}
            example: {Number Files Created: 2, Response Status: 201 Created, Response Body: '', Errors: []}
          application/xml: {}
          text/xml: {}

  - target: $.components.schemas
    update:
      StatusLine:
        type: string
        pattern: '^\d{3}\b'
        examples: [200 OK]
      Failures:
        description: A name and a status for each item that failed.
        type: array
        items: {type: array, minItems: 2, items: {type: string}}
      DeleteReport:
        type: object
        required: [Number Deleted, Number Not Found, Response Status, Errors]
        properties:
          Number Deleted: {$ref: '#/components/schemas/Count'}
          Number Not Found: {$ref: '#/components/schemas/Count'}
          Response Status: {$ref: '#/components/schemas/StatusLine'}
          Response Body: {type: string}
          Errors: {$ref: '#/components/schemas/Failures'}
      DeleteReportXML:
        type: object
        xml: {name: delete}
        required: [number_deleted, number_not_found]
        properties:
          number_deleted: {$ref: '#/components/schemas/Count'}
          number_not_found: {$ref: '#/components/schemas/Count'}
          response_status: {$ref: '#/components/schemas/StatusLine'}
          response_body: {type: string}
          errors:
            type: object
            properties:
              object:
                type: array
                items:
                  type: object
                  required: [name, status]
                  properties:
                    name: {type: string}
                    status: {$ref: '#/components/schemas/StatusLine'}
      ExtractReport:
        type: object
        required: [Number Files Created, Response Status, Errors]
        properties:
          Number Files Created: {$ref: '#/components/schemas/Count'}
          Response Status: {$ref: '#/components/schemas/StatusLine'}
          Response Body: {type: string}
          Errors: {$ref: '#/components/schemas/Failures'}
