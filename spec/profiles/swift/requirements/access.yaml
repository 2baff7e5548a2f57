groups:
  - source: Swift documentation, Container ACLs
    requirements:
      - id: acl.setting
        must: A container gives its owner back each ACL, until an empty value or an X-Remove header removes it.
        operations: [putContainer, postContainer, headContainer, listObjects]
      - id: acl.read
        must: A user in X-Container-Read may read the objects and list the container, and may write nothing.
      - id: acl.write
        must: A user in X-Container-Write may PUT, POST and DELETE objects, and may not read them.
      - id: acl.write.container
        must: A user in X-Container-Write may neither change nor delete the container.
        operations: [putContainer, postContainer, deleteContainer]
      - id: acl.write.private
        must: No reply to a user who may only write has the data or the MD5 of a stored object, in a header or in its body.
        source: Swift documentation, Container ACLs; swift/rulings.md
      - id: acl.write.alike
        should: A user who may only write gets the same status and ETag whatever data an object has, and is not told its size.
        source: swift/rulings.md
      - id: acl.repeated-header
        should: Repeated lines of an ACL are read as one list, or get 400 and change nothing.
        operations: [postContainer]
        source: RFC 9110, 5.3; swift/rulings.md
      - id: acl.scope
        must: An ACL grants nothing to other users, in other containers, or once it is removed.
      - id: acl.public
        must: With .r:* anyone may read the objects, and with .rlistings too list them, but nobody may write.
      - id: acl.referrer
        must: With .r:host or .r:.domain, only a request whose Referer has that host or is within that domain may read.
      - id: acl.referrer.write
        must: A referrer in X-Container-Write is refused.
        operations: [postContainer]
      - id: acl.private
        must: A reader is not shown the keys of temporary URLs.
        operations: [headContainer, listObjects]
      - id: acl.private.lists
        should: A reader is not shown the ACLs.
        operations: [headContainer, listObjects]

  - source: Swift documentation, Temporary URL middleware
    operations: [getObject, headObject, putObject, postObject, deleteObject]
    requirements:
      - id: tempurl.keys
        must: A URL signed with either key of the account or of the container reads the object with no token.
      - id: tempurl.signature
        must: A signature is of the unescaped path, in any digest that /info lists, with the expiry in seconds or in ISO 8601.
      - id: tempurl.methods
        must: A signature allows its own method, and one for GET or PUT allows HEAD too.
      - id: tempurl.refused
        must: A URL that is expired, altered or signed with another key gets 401, and changes nothing.
      - id: tempurl.prefix
        must: A signature for a prefix reaches the objects that have it, and no others.
      - id: tempurl.filename
        must: A download is an attachment under the object's name, unless filename or inline says otherwise.
      - id: tempurl.filename.safe
        must: No value of filename adds a header, or a parameter of Content-Disposition.
        source: swift/rulings.md
      - id: tempurl.filename.exact
        should: A filename of any characters is encoded so that it is read back unchanged.
        source: RFC 6266, 4.3; swift/rulings.md
      - id: tempurl.scope
        must: A manifest, a symlink or a copy leads a temporary URL to nothing beyond what its key or its signature covers.
        source: Swift documentation, Symlink; swift/rulings.md

  - source: Swift documentation, Form POST middleware
    operations: [postContainer, postObject]
    requirements:
      - id: form.upload
        must: A signed form stores each file under the URL's path and the file's name, with no token.
      - id: form.fields
        must: A form's files have the type and the expiry that it gives.
      - id: form.redirect
        must: A form with a redirect is sent there, with its status as a parameter.
      - id: form.refused
        must: A form that is expired, altered or signed with another key is refused, and stores nothing.
      - id: form.limits
        must: A form stores no file larger than max_file_size, and no more than max_file_count.

  - source: Swift documentation, CORS; Swift API reference, X-Container-Meta-Access-Control-Allow-Origin
    operations: [optionsContainer, optionsObject]
    requirements:
      - id: cors.options
        should: OPTIONS needs no token, and lists the methods in Allow.
        operations: [optionsAccount, optionsContainer, optionsObject]
        source: RFC 2616, 9.2
      - id: cors.preflight
        must: A preflight from an origin that the container allows gets 200, and the headers that let a browser go on.
      - id: cors.preflight.refused
        must: A preflight from any other origin gets 401.
      - id: cors.preflight.method
        should: A preflight that names no method, or one that the path does not take, does not succeed.
        source: swift/rulings.md
      - id: cors.request
        must: A reply to an allowed origin says so, and exposes the metadata, the usual headers and those that the container lists.
        operations: [getObject, listObjects, putObject]
      - id: cors.request.refused
        must: In strict_cors_mode, a reply to any other origin does not allow it.
        operations: [getObject, listObjects]
