# The root of all profiles. Its description is openapi.yaml as it stands.
name: pithos
sources: GRNET's Pithos 0.2 developer guide (31 May 2011), read beside Swift's API and RFC 2616

features:
  - name: hashmaps
  - name: updates
  - name: moves
  - name: meta-queries

  # These say what a check needs from the run, whatever the API.
  - name: sign-in
  - name: second-user
  - name: account-metadata
  - name: bulk
  - name: random
  - name: aging
  - name: waiting
