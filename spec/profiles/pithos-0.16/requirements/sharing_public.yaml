# What clients expect of a public URL beyond the guide.
groups:
  - operations: [getPublic]
    after: public.unguessable
    source: Synnefo's tests of public objects
    requirements:
      - id: public.conditions
        should: A GET of a public URL heeds the four conditional headers.
        source: Synnefo's tests, test_public_get_if_match and those after it
      - id: public.method
        should: A write to a public URL gets 405, with GET and HEAD in Allow.
        source: Synnefo's test, test_set_object_public
      - id: public.stable
        should: Publishing an object that is already public keeps its URL.
        source: Synnefo's test, test_set_twice
      - id: public.renewed
        should: An object that is published anew gets another URL, and the earlier one stays withdrawn.
        source: Synnefo's test, test_set_unset_set
      - id: public.spelling
        should: X-Object-Public may be True or False, with a capital.
        operations: [postObject]
        source: kamaki, publish_object and unpublish_object
      - id: object.disposition.name
        should: With disposition-type, the file name is the object's, in ASCII.
        operations: [getObject, getPublic]
        source: Synnefo's test, test_content_disposition
