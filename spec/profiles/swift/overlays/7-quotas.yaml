overlay: 1.1.0
info:
  title: Swift's quotas of containers and accounts
  version: '1'
actions:
  - target: $.paths['/{account}/{container}']['put', 'post'].parameters
    update:
      - {$ref: '#/components/parameters/ContainerQuotaBytes'}
      - {$ref: '#/components/parameters/ContainerQuotaCount'}
  - target: $.paths['/{account}'].post.parameters
    update:
      - {$ref: '#/components/parameters/AccountQuotaMeta'}
      - {$ref: '#/components/parameters/AccountQuota'}
  - target: $.paths['/{account}/{container}/{object}'].additionalOperations.COPY.responses
    update:
      '413': {$ref: '#/components/responses/TooLarge'}
  - description: A signed form may meet a quota.
    target: $.paths['/{account}/{container}', '/{account}/{container}/{object}'].post.responses
    update:
      '413': {$ref: '#/components/responses/TooLarge'}

  - target: $.components
    update:
      parameters:
        ContainerQuotaBytes:
          name: X-Container-Meta-Quota-Bytes
          in: header
          x-feature: container-quotas
          description: |
            A write that would take the container past this many bytes gets 413. The server goes by
            counters that may lag, and refuses a chunked upload only once the quota is exceeded. An
            empty value removes the quota.
          schema: {type: string, pattern: '^\d*$'}
          example: '1000000'
        ContainerQuotaCount:
          name: X-Container-Meta-Quota-Count
          in: header
          x-feature: container-quotas
          description: A write to a container that has this many objects gets 413. An empty value removes the quota.
          schema: {type: string, pattern: '^\d*$'}
          example: '1000'
        AccountQuotaMeta:
          name: X-Account-Meta-Quota-Bytes
          in: header
          x-feature: account-quotas
          description: |
            A write that would take the account past this many bytes gets 413. Only a reseller's
            administrator may send it; the owner gets 403. An empty value removes the quota.
          schema: {type: string, pattern: '^\d*$'}
          example: '1000000'
        AccountQuota:
          name: X-Account-Quota-*
          in: header
          x-feature: account-quotas
          x-wildcard: true
          x-hint: true
          description: |
            Newer servers take these quotas too, from a reseller's administrator: `Bytes`, `Count` for
            the number of objects, and `Bytes-Policy-` or `Count-Policy-` with a storage policy's name.
          schema: {type: string, pattern: '^\d*$'}
          example: '1000000'
      responses:
        TooLarge:
          description: The object or the manifest is beyond a limit in `/info`, or a quota has no room for it.
          x-outcomes: [over-quota]
