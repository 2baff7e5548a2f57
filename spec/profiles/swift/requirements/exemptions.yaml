# What the description documents but the suite cannot make the reference show.
exemptions:
  - points: ['*.503']
    reason: A correct server cannot be made to fail from outside. The reference's own tests break its engine.
  - points: [signIn.204, signIn.204.*, signIn.400, signIn.403, listEndpoints.201]
    reason: Accepted from other servers. The reference gives the alternative, 200 or 401.
  - points: [bulkDelete.403, extractArchive.403]
    reason: Accepted from other servers. The reference, like Swift, says so in a report.
  - points: [headAccount.404, listContainers.404, postAccount.404, putContainer.404]
    reason: They are for an account that does not exist, and a token reaches only its own, which does.
  - points: [headAccount.400, listContainers.400]
    reason: No source names anything that makes these invalid. The reference refuses a listing with 412.
  - points: [headContainer.400, deleteContainer.400]
    reason: Accepted from other servers, for a name that is too long. The reference, like Swift, finds no such container.
  - points: [postAccount.header.x-account-rfc-compliant-etags]
    reason: It would change the ETags that the account's other clients get, and a killed run could not put it back.
