overlay: 1.1.0
info:
  title: radosgw has no object versioning, part numbers, deletion in the background, heartbeats of copies, X-Open-Expired or quoted ETags
  version: '1'
actions:
  - target: $.paths..parameters[?@['$ref'] && search(@['$ref'], '/(VersionsEnabled|ListVersions|VersionMarker|(Read|Restore|Delete)Version|PartNumber|DeleteLater|CopyHeartbeat|OpenExpired|[A-Za-z]*QuotesETags)$')]
    remove: true
  - target: $.components.parameters['VersionsEnabled', 'ListVersions', 'VersionMarker', 'ReadVersion', 'RestoreVersion', 'DeleteVersion']
    remove: true
  - target: $.components.parameters['PartNumber', 'DeleteLater', 'CopyHeartbeat', 'OpenExpired', 'ContainerQuotesETags', 'RemoveContainerQuotesETags', 'AccountQuotesETags']
    remove: true
  - target: $.paths['/{account}/{container}/{object}'].head.responses['206', '416']
    remove: true
  - target: $.paths['/{account}/{container}/{object}'].delete.responses
    update:
      '204': {$ref: '#/components/responses/Deleted'}
  - target: $.paths['/{account}/{container}/{object}'].additionalOperations.COPY.responses['202']
    remove: true
  - target: $.components.responses['ObjectDeleted', 'CopyReport', 'PartState']
    remove: true
  - target: $.components.responses.*.headers['X-Versions-Enabled', 'X-Object-Version-Id', 'X-Parts-Count', 'X-Container-Rfc-Compliant-Etags']
    remove: true
  - target: $.components.headers['VersionsEnabled', 'VersionId', 'CurrentVersionId', 'PartsCount', 'PartSize', 'QuotesETags']
    remove: true
  - target: $.components.schemas.ObjectEntry.properties['version_id', 'is_latest']
    remove: true
  - target: $.components.schemas.VersionId
    remove: true
