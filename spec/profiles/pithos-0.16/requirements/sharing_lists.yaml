# How sharing lists and groups are written, and what listings make of them.
groups:
  - operations: [listObjects, listContainers]
    source: Pithos 0.16 guide, Container GET and Sharing and Public Objects
    after: sharing.accounts
    requirements:
      - id: sharing.list.browse
        must: Another user's listing applies its parameters to what they may read, wherever the shared directory is.
        operations: [listObjects]
      - id: sharing.list.pages
        must: A listing with shared or public, or by another user, heeds limit, marker and prefix.
      - id: sharing.list.exact
        must: A listing with shared or public, or by another user, has each such object of its container once, as it is now.
      - id: sharing.list.inherited
        should: With shared, a listing also has the objects beneath a shared directory.
        operations: [listObjects]
        source: Synnefo's tests, test_list_shared and test_list_shared_by_me
      - id: sharing.list.union
        should: With both shared and public, a listing has what is either.
        source: Synnefo's test, test_list_shared_public

  - operations: [putObject, postObject]
    source: Pithos 0.16 guide, Object POST and Sharing and Public Objects
    after: sharing.not-versioned
    requirements:
      - id: sharing.separate
        must: An object's sharing, its public URL and its metadata change apart from each other, and from those of other objects.
      - id: sharing.container
        must: A user with whom objects are shared gets 403 for any change to their container.
        operations: [putContainer, postContainer, deleteContainer]
      - id: sharing.spelling
        should: The lists may come in either order, with spaces, and with a name more than once.
        source: kamaki, which sends the names that it is given; GRNET's server, whose replies have the space
      - id: sharing.everyone
        should: The name * stands for every user who has a token.
        source: Synnefo's tests, test_read_by_everyone and test_write_by_everyone
      - id: sharing.inherit.directory
        should: A directory may have the type application/folder, a parameter in its type, or a slash at the end of its name.
        source: Synnefo's test, test_read_directory; pithos-0.16/rulings.md

  - operations: [postAccount]
    source: Pithos 0.16 guide, Account POST
    after: group.change
    requirements:
      - id: group.many
        must: Many groups are all stored, or get 400 and change nothing.
      - id: group.spelling
        should: A group has each member once, whatever spaces, commas and repeats were sent, and the case of its name does not count.
        source: kamaki, which sends the names that it is given; pithos-0.16/rulings.md
