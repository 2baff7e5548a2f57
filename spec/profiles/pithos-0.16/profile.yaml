name: pithos-0.16
extends: pithos
sources: The Pithos guide's last revision (6 August 2014), with GRNET's last server and its client kamaki where it is unclear

features:
  - name: sharing
  - name: publishing

drops:
  - id: account.list.metadata
    why: Listings leave metadata out; see container.list.no-metadata.
  - id: container.list.metadata
    why: Listings leave metadata out; see container.list.no-metadata.
  - id: container.object-meta
    why: This revision marks X-Container-Object-Meta as to be determined.
  - id: object.head.status
    why: HEAD of an object answers 200, which kamaki needs.
  - id: client
    why: These recipes for tags and trash rest on X-Container-Object-Meta and on the metadata in the listings of 0.2.
