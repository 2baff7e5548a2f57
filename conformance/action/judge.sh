#!/usr/bin/env bash
# Runs the suite, and writes the job's summary, the annotations and the outputs. It exits as the suite did.
set -euo pipefail

# An input that is not given leaves the job's own PITHOS_* variable in force.
for name in URL OS_CLOUD USER KEY TOKEN PROFILE BASELINE ONLY SKIP; do
	input=INPUT_$name
	[[ -z ${!input} ]] || export "PITHOS_$name=${!input}"
done

# The reports get a new folder, so that the artifact can hold nothing else.
reports=$(mktemp -d "$RUNNER_TEMP/pithos-reports.XXXXXX")
private=$(mktemp -d "$RUNNER_TEMP/pithos-private.XXXXXX")
trap 'rm -rf "$private"' EXIT
if [[ -n $INPUT_CLOUDS_YAML ]]; then
	export OS_CLIENT_CONFIG_FILE=$private/clouds.yaml
	printf '%s\n' "$INPUT_CLOUDS_YAML" >"$OS_CLIENT_CONFIG_FILE"
fi

# run_suite passes on a cancelled job's signal, and waits while the suite undoes its changes.
run_suite() {
	"$SUITE" run --report-dir "$reports" 2>"$private/errors" &
	local process=$! status
	trap 'kill -TERM "$process" 2>/dev/null || :' INT TERM
	while :; do
		wait "$process" && return || status=$?
		kill -0 "$process" 2>/dev/null || return "$status"
	done
}

# The log quotes the server, and the runner would obey a workflow command anywhere in it.
resume=$(od -An -N16 -tx1 /dev/urandom | tr -d ' \n')
echo "::stop-commands::$resume"
status=0
run_suite || status=$?
errors=$(<"$private/errors")
[[ -z $errors ]] || printf '%s\n' "$errors"
printf '\n::%s::\n' "$resume"

case $status in
0) echo verdict=conforms ;;
1) echo verdict=does-not-conform ;;
*) echo verdict=not-judged ;;
esac >>"$GITHUB_OUTPUT"

if [[ -f $reports/summary.md ]]; then
	echo "reports=$reports" >>"$GITHUB_OUTPUT"
	cat "$reports/summary.md" >>"$GITHUB_STEP_SUMMARY"
	"$SUITE" annotate "$reports/report.json" || echo "::warning::The annotations could not be written."
else
	printf '## The server could not be judged.\n\nThe run left no report. The log of the step says why.\n' >>"$GITHUB_STEP_SUMMARY"
fi
if ((status != 0)) && [[ -n $errors ]]; then
	errors=${errors//%/%25}
	errors=${errors//$'\r'/%0D}
	echo "::error title=The suite could not run::${errors//$'\n'/%0A}"
fi
exit "$status"
