overlay: 1.1.0
info:
  title: radosgw has no container sync
  version: '1'
actions:
  - target: $.paths['/{account}/{container}']['put', 'post'].parameters[?@['$ref'] == '#/components/parameters/SyncTo' || @['$ref'] == '#/components/parameters/SyncKey']
    remove: true
  - target: $.components.parameters['SyncTo', 'SyncKey']
    remove: true
  - target: $.components.responses.*.headers['X-Container-Sync-To', 'X-Container-Sync-Key']
    remove: true
  - target: $.components.headers.SyncSetting
    remove: true
