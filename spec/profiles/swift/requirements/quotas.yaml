groups:
  - operations: [putObject]
    source: Swift documentation, Container quotas
    requirements:
      - id: quota.size
        must: An upload that would take a container past its Quota-Bytes gets 413 and changes nothing.
      - id: quota.count
        must: An upload of one object more than a container's Quota-Count gets 413 and changes nothing.
      - id: quota.fits
        must: An upload succeeds if the container's quotas have room for it.
      - id: quota.chunked
        must: Once a container is past its Quota-Bytes, a chunked upload gets 413.
      - id: quota.writer
        must: A container's quota binds a user whom the write ACL names.
      - id: quota.stranger
        should: A user who may not write to a container is refused as such, and is not told that it is full.
        source: Swift's tests, test_auth_fail of container quotas
      - id: quota.invalid
        must: A container's quota that is not a whole number is refused, and the old one stays.
        operations: [putContainer, postContainer]
      - id: quota.exceeded
        must: A container that is past its quotas still takes reads, deletes and changes of metadata.
        operations: [getObject, postObject, deleteObject]
      - id: cross.write.quota
        should: Every kind of write is refused if the container's quota has no room for it.
        operations: [putObject, copyObject]

  - operations: [postAccount]
    source: Swift documentation, Account quotas
    requirements:
      - id: quota.total.set
        must: A reseller's administrator can set and remove an account's quota, and its owner can see it.
      - id: quota.total.owner
        must: An account's owner gets 403 for setting, changing or removing its quota.
      - id: quota.total.invalid
        should: An account's quota that is not a whole number is refused.
        source: Swift's tests, test_invalid_quotas of account quotas
      - id: quota.total.size
        must: A write that would take an account past its quota of bytes gets 413 and changes nothing.
        operations: [putObject, copyObject]
      - id: quota.total.fits
        must: An upload succeeds if the account's quota has room for it.
        operations: [putObject]
      - id: quota.total.exceeded
        must: An account that is past its quota still takes reads and deletes.
        operations: [getObject, deleteObject]
      - id: quota.total.count
        must: A server that shows X-Account-Quota-Count refuses an object beyond it with 413.
        operations: [putObject]
      - id: quota.total.policy
        must: A server that shows a quota for a storage policy applies it to the containers of that policy, and to no others.
        operations: [putObject]
      - id: quota.admin.exempt
        should: An account's quota does not bind a reseller's administrator.
        operations: [putObject]
        source: Swift's tests, test_exceed_bytes_quota_reseller
      - id: quota.admin.reach
        must: A reseller's administrator can read and write in any account.
        operations: [headAccount, getObject, putObject]
        source: Swift documentation, The auth system
