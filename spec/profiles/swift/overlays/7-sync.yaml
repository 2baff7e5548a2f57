overlay: 1.1.0
info:
  title: Swift's container sync
  version: '1'
actions:
  - target: $.paths['/{account}/{container}']['put', 'post'].parameters
    update:
      - {$ref: '#/components/parameters/SyncTo'}
      - {$ref: '#/components/parameters/SyncKey'}
  - target: $.components.responses['ContainerState', 'ObjectListing', 'NoObjects'].headers
    update:
      X-Container-Sync-To: {$ref: '#/components/headers/SyncSetting'}
      X-Container-Sync-Key: {$ref: '#/components/headers/SyncSetting'}

  - target: $.components
    update:
      parameters:
        SyncTo:
          name: X-Container-Sync-To
          in: header
          x-feature: container-sync
          description: |
            From time to time, the server repeats this container's writes and deletes in the container
            `//realm/cluster/account/container`. `/info` lists the realms and their clusters. An empty
            value ends the syncing.
          schema: {type: string}
          example: //example-realm/example-cluster/test/backup
        SyncKey:
          name: X-Container-Sync-Key
          in: header
          x-feature: container-sync
          description: A secret that both containers must have. An empty value removes it.
          schema: {type: string}
          example: 4fJx9qT2mWz7
      headers:
        SyncSetting:
          description: As it was set. It is sent only to the account's owner.
          schema: {type: string}
      schemas:
        Info:
          properties:
            container_sync:
              type: object
              properties:
                realms:
                  type: object
                  additionalProperties:
                    type: object
                    properties:
                      clusters:
                        type: object
                        additionalProperties:
                          type: object
                          properties:
                            current: {type: boolean, description: It is true of the cluster that answers.}
