#!/usr/bin/env bash
# Downloads the suite from the release whose tag the workflow gave the action, and sets the output
# "binary". If there is no such release, it sets "needs" to "build", or to "go" if Go is missing too.
set -euo pipefail

leave_to_build() {
	echo "$1, so the suite is built from the action's sources."
	if command -v go >/dev/null; then echo needs=build; else echo needs=go; fi >>"$GITHUB_OUTPUT"
	exit 0
}

fetch() {
	curl --fail --silent --show-error --location --retry 3 --max-time 300 --output "$1" \
		"$GITHUB_SERVER_URL/$ACTION_REPOSITORY/releases/download/$ACTION_REF/$1"
}

sha256() {
	if command -v sha256sum >/dev/null; then sha256sum "$1"; else shasum -a 256 "$1"; fi
}

[[ $ACTION_REF =~ ^v[0-9]+\.[0-9]+\.[0-9]+[0-9A-Za-z._-]*$ ]] || leave_to_build "The action was not named by a release's tag"
case $RUNNER_OS/$RUNNER_ARCH in
Linux/X64) name=pithos-linux-amd64 ;;
Linux/ARM64) name=pithos-linux-arm64 ;;
macOS/X64) name=pithos-darwin-amd64 ;;
macOS/ARM64) name=pithos-darwin-arm64 ;;
*) leave_to_build "The action downloads nothing for $RUNNER_OS on $RUNNER_ARCH" ;;
esac

dir=$(mktemp -d "$RUNNER_TEMP/pithos-suite.XXXXXX")
cd "$dir"
if ! { fetch SHA256SUMS && fetch "$name.tar.gz"; }; then
	leave_to_build "The release $ACTION_REF could not be downloaded"
fi
if ! grep -qxF "$(sha256 "$name.tar.gz")" SHA256SUMS; then
	echo "::error::$name.tar.gz of the release $ACTION_REF does not match its SHA256SUMS."
	exit 2
fi
tar -xzf "$name.tar.gz" "$name/pithos-conformance"
echo "binary=$dir/$name/pithos-conformance" >>"$GITHUB_OUTPUT"
