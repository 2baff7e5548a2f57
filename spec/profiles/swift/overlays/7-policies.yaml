overlay: 1.1.0
info:
  title: Swift's storage policies
  version: '1'
actions:
  - target: $.paths['/{account}/{container}'].put
    update:
      parameters:
        - {$ref: '#/components/parameters/StoragePolicy'}
      responses:
        '409': {$ref: '#/components/responses/OtherPolicy'}
  - target: $.components.responses['ContainerState', 'ObjectListing', 'NoObjects'].headers
    update:
      X-Storage-Policy: {$ref: '#/components/headers/StoragePolicy'}
  - target: $.components.responses['AccountState', 'ContainerListing'].headers
    update:
      X-Account-Storage-Policy-*: {$ref: '#/components/headers/PolicyCounter'}

  - target: $.components
    update:
      parameters:
        StoragePolicy:
          name: X-Storage-Policy
          in: header
          x-feature: storage-policies
          description: |
            How a new container is stored: a name or an alias from the `policies` of `/info`, in any
            case. A container keeps its policy until it is deleted.
          schema: {type: string}
          example: Policy-0
      headers:
        StoragePolicy:
          description: The name of the container's storage policy.
          schema: {type: string}
          example: Policy-0
        PolicyCounter:
          x-wildcard: true
          description: |
            The account's counters for each policy that it uses. The `*` is the policy's name, and
            `-Container-Count`, `-Object-Count` or `-Bytes-Used`.
          schema: {$ref: '#/components/schemas/Count'}
      responses:
        OtherPolicy:
          description: The container exists, and has another storage policy.
          headers:
            X-Trans-Id: {$ref: '#/components/headers/RequestId'}
            X-Openstack-Request-Id: {$ref: '#/components/headers/RequestId'}
            Date: {$ref: '#/components/headers/Date'}
          content:
            '*/*':
              example: the container has another storage policy
      schemas:
        ContainerEntry:
          properties:
            storage_policy: {type: string, description: The name of the container's storage policy. Older servers leave it out.}
        Info:
          properties:
            swift:
              properties:
                policies:
                  type: array
                  items:
                    type: object
                    required: [name]
                    properties:
                      name: {type: string}
                      aliases: {type: string, description: 'All of the policy''s names, separated by commas.'}
                      default: {type: boolean}
