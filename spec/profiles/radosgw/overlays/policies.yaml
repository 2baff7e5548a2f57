overlay: 1.1.0
info:
  title: radosgw has two reasons to refuse a container's PUT with 409
  version: '1'
actions:
  - target: $.components.responses.OtherPolicy
    remove: true
  - target: $.components.responses.NameTaken
    update:
      description: Another account of the same tenant holds a container of this name, or the container has another storage policy.
