# What the description documents but the suite cannot make the reference show.
exemptions:
  - points: ['*.503']
    reason: A correct server cannot be made to fail from outside. The reference's own tests break its engine.
  - points: ['*.403', headObject.200, headObject.200.*]
    reason: Accepted from other servers. The reference gives the alternative, 401 or 204.
  - points: [signIn.404, headAccount.404, listContainers.404, postAccount.404, putContainer.404]
    reason: The guide gives 404 for all requests, but a token reaches only its own account, which exists.
  - points: [headAccount.400, postAccount.400]
    reason: The guide gives 400 for all requests, but names nothing that makes these invalid.
  - points: ['*.x-account-bytes-remaining', '*.x-account-last-login']
    reason: The guide leaves them to be determined, and the reference does not send them.
