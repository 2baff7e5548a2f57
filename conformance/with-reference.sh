#!/bin/sh
# Usage: with-reference.sh PITHOSD COMMAND...
# Runs COMMAND with PITHOS_URL set to a reference server on a free port. If PITHOS_PROFILE is
# a folder, COMMAND must be pithos-conformance, and the server speaks the profile that it extends.
set -eu

dialect=${PITHOS_PROFILE:-pithos}
case $dialect in
.* | */*) dialect=$("$2" base-profile 2>/dev/null) || dialect=pithos ;; # COMMAND will report the mistake.
esac

dir=$(mktemp -d)
server=
trap '[ -z "$server" ] || { kill "$server" 2>/dev/null && wait "$server"; } || true; rm -rf "$dir"' EXIT
trap 'exit 2' INT TERM
mkfifo "$dir/out"

PITHOS_PROFILE=$dialect "$1" --listen 127.0.0.1:0 --log-level error --list-endpoints >"$dir/out" &
server=$!
shift

exec 3<"$dir/out"
read -r line <&3 || exit 2
PITHOS_URL=${line##* } "$@"
