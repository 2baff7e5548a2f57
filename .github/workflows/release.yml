name: Release

on:
  push:
    tags: ['v[0-9]+.[0-9]+.[0-9]+', 'v[0-9]+.[0-9]+.[0-9]+-*']

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
        with: {persist-credentials: false}
      - uses: actions/setup-go@v7
        with: {go-version: '1.26', check-latest: true}
      - run: make test

  release:
    needs: test
    runs-on: ubuntu-latest
    permissions:
      contents: write
      packages: write
    env:
      TAG: ${{ github.ref_name }}
      REGISTRY: ghcr.io
    steps:
      - uses: actions/checkout@v7
        with: {persist-credentials: false}
      # A release takes nothing from the cache, which other workflows can write.
      - uses: actions/setup-go@v7
        with: {go-version: '1.26', check-latest: true, cache: false}

      - name: Build the archives and the images
        run: make dist VERSION="$TAG"

      - name: Check the version of both commands
        run: |
          name=pithos-linux-$(go env GOARCH)
          tar -xzf "bin/dist/$name.tar.gz" -C "$RUNNER_TEMP"
          for command in pithosd pithos-conformance; do
            diff <(echo "$command $TAG") <("$RUNNER_TEMP/$name/$command" --version)
          done

      - name: Push the images
        env:
          TOKEN: ${{ github.token }}
        run: |
          go -C fixtures/dist tool crane auth login "$REGISTRY" --username "$GITHUB_ACTOR" --password-stdin <<<"$TOKEN"
          fixtures/dist/push-images "$REGISTRY/${GITHUB_REPOSITORY_OWNER,,}" "$TAG"

      # This comes last, so that no release names an image that is missing.
      - name: Publish the release
        env:
          GH_TOKEN: ${{ github.token }}
        run: |
          flags=(--verify-tag --generate-notes)
          if [[ $TAG == *-* ]]; then flags+=(--prerelease); fi
          gh release create "$TAG" "${flags[@]}" bin/dist/*
