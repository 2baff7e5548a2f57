#!/usr/bin/env bash
# Builds the suite from the sources that came with the action, and sets the output "binary".
set -euo pipefail

# The job's Go settings are for its own code. Any Go since 1.21 fetches the toolchain that go.mod needs.
unset GOFLAGS GOOS GOARCH
export CGO_ENABLED=0 GOWORK=off GOTOOLCHAIN=auto

cd "$GITHUB_ACTION_PATH/../.."
version=$ACTION_REF
if [[ -z $version && -e .git ]]; then
	version=$(git describe --always --dirty)
fi
binary=$(mktemp -d "$RUNNER_TEMP/pithos-suite.XXXXXX")/pithos-conformance$(go env GOEXE)
go build -trimpath -buildvcs=false -o "$binary" \
	-ldflags "-X github.com/pithos-api/pithos/conformance/internal/gate.builtFrom=${version//[^0-9A-Za-z._-]/-}" \
	./conformance/cmd/pithos-conformance
echo "binary=$binary" >>"$GITHUB_OUTPUT"
