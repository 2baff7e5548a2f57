# Valid values that servers get wrong.
groups:
  - operations: [putObject, getObject]
    requirements:
      - id: value.size.segment
        should: An empty segment adds nothing to a large object.
        source: Pithos 0.16 guide, Summary
