# What the description documents but the suite cannot make the reference show.
profiles: [swift, radosgw]
exemptions:
  - points: ['*.503']
    reason: A correct server cannot be made to fail from outside. The reference's own tests break its engine.
