overlay: 1.1.0
info:
  title: Swift's cross-domain policy file
  version: '1'
actions:
  - target: $.paths
    update:
      /crossdomain.xml:
        servers:
          - url: '{origin}'
            variables:
              origin: {default: 'http://127.0.0.1:8080'}
        get:
          operationId: getCrossDomainPolicy
          x-feature: crossdomain
          tags: [discovery]
          summary: Read the cross-domain policy
          description: It tells Flash, Java and Silverlight which other sites' pages may use the API.
          security: []
          responses:
            '200': {$ref: '#/components/responses/CrossDomainPolicy'}
            '503': {$ref: '#/components/responses/Unavailable'}
  - target: $.components.responses
    update:
      CrossDomainPolicy:
        description: A `cross-domain-policy` element, with the operator's rules.
        x-outcomes: [ok]
        content:
          application/xml:
            example: <cross-domain-policy><allow-access-from domain="*" secure="false"/></cross-domain-policy>
          text/*: {}
