# No document gives the text of a refusal, so only what Swift's tests assert of it is asked for.
groups:
  - after: reply.timestamp
    requirements:
      - id: reply.refusal.cause
        should: The refusal of a malformed header names that header in its body.
        source: Swift's tests, test_check_delete_headers and test_non_integer_x_delete_after
      - id: reply.refusal.limit
        should: The refusal of too long a name or listing gives the limit in its body.
        source: Swift's tests, testContainerNameLimit and test_check_object_creation_name_length
      - id: reply.refusal.charset
        should: The text of a refusal has a Content-Type that gives its encoding.
        source: Swift's tests, test_delete_content_type
