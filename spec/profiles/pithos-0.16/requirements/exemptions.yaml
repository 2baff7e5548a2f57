# What the description documents but the suite cannot make the reference show.
exemptions:
  - points: ['*.503']
    reason: A correct server cannot be made to fail from outside. The reference's own tests break its engine.
  - points: [signIn.404, headAccount.404, listContainers.404, postAccount.404, putContainer.404]
    reason: The guide gives 404 for all requests, but the suite knows only accounts that exist.
  - points: [headAccount.400]
    reason: The guide gives 400 for all requests, but names nothing that makes this one invalid.
  - points: [putContainer.413, postContainer.413]
    reason: They are for moving a container between projects, which are out of scope.
  - points: [signIn.query.limit]
    reason: It would take two accounts that share with a third, and a run has only two.
