# Sign-ins, ACLs, temporary URLs, forms and CORS at their edges.
groups:
  - operations: [signIn]
    source: Swift's tests, test_tempauth.py
    requirements:
      - id: signin.storage-user
        should: A sign-in takes X-Storage-User and X-Storage-Pass for X-Auth-User and X-Auth-Key.
      - id: signin.expires
        should: A sign-in gives the seconds that its token has left in X-Auth-Token-Expires.
      - id: signin.again
        should: A sign-in leaves the user's earlier token working.
      - id: signin.challenge
        should: A sign-in without the right key gets 401 with WWW-Authenticate, and no token.
      - id: auth.challenge
        should: A request without a valid token gets 401 with WWW-Authenticate, in which an account's name is escaped.
        operations: [listContainers, headAccount, listObjects, headContainer, getObject, headObject]
        source: Swift's tests, testQuotedWWWAuthenticateHeader and test_tempauth.py; RFC 2616, 10.4.2

  - operations: [putContainer, postContainer, getObject]
    source: Swift's tests, test_acl.py
    requirements:
      - id: acl.referrer.spelling
        should: A referrer may be written with .ref or .referer, spaces or an asterisk before its domain, and is matched with the host of Referer alone.
      - id: acl.normal
        should: An ACL is given back without spaces or empty items, with .r for each referrer, and with its names unchanged.
      - id: acl.malformed
        should: An ACL with an unknown designator, or a referrer without a host, is refused and changes nothing.
      - id: acl.grantee
        should: A user with a token may read if the ACL names their account or the public, whatever else it names.
        source: Swift's tests, test_cross_account_public_container and test_authorize_acl_group_access
      - id: acl.separate
        should: A new ACL replaces the old one whole, and leaves the other ACL and the metadata as they are.
        source: Swift's tests, test_acl_container

  - operations: [getObject, headObject, putObject, postObject]
    source: Swift's tests, test_tempurl.py
    requirements:
      - id: tempurl.disposition
        should: A download keeps the object's own Content-Disposition unless the URL asks for another, is otherwise named after the last part of any name, and no other reply names one.
      - id: tempurl.expires
        should: A download has the URL's expiry in Expires.
      - id: tempurl.metadata
        should: A temporary URL stores any metadata, and shows only what /info says that it shows.
      - id: tempurl.accepted
        should: A signature may be in base64, with any key, prefix or future expiry, and needs no valid token beside it; one for POST allows HEAD.
      - id: tempurl.challenge
        should: A URL that is malformed, is for another method or a container, or has lost its key gets 401 with WWW-Authenticate.
      - id: tempurl.pointers
        should: A write by a temporary URL with X-Object-Manifest, X-Symlink-Target or X-Copy-From is refused.
      - id: tempurl.ip-range
        should: A URL that is signed with temp_url_ip_range works from those addresses, and from no others.

  - operations: [postContainer, postObject]
    source: Swift's tests, test_formpost.py
    requirements:
      - id: form.spelling
        should: A form is read however a browser or a library writes it, with any key and any digest that /info lists.
      - id: form.described
        should: Each file has its own part's type and encoding, unless the form's fields give them for all.
      - id: form.malformed
        should: A form without a file, with a wrong boundary, or with a time that is past or no number is refused, and stores nothing.
      - id: form.answer
        should: A form that is not signed is challenged and not redirected; any other reply has the upload's status, and its CORS headers.

  - operations: [optionsContainer, optionsObject, getObject, listObjects]
    source: Swift's tests, test_cors and test_CORS_valid and test_OPTIONS of the proxy
    requirements:
      - id: cors.vary
        should: A reply names the origin and has it in Vary, with the headers that a preflight asked about, unless the container allows only *.
      - id: cors.every-reply
        should: An allowed origin may read the reply to any method with any status, and by a temporary URL.
      - id: cors.unasked
        should: A reply has no CORS header that the request did not ask for and the container does not set.
      - id: cors.missing
        should: A preflight passes for a missing object and fails for a missing container; OPTIONS otherwise gets 200.
