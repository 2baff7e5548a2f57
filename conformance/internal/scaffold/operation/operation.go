// Package operation builds valid requests from the OpenAPI description, for checks that apply to
// every operation.
package operation

import (
	"strings"

	. "github.com/onsi/ginkgo/v2"

	. "github.com/pithos-api/pithos/conformance/internal/harness"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/setup"
	. "github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/spec"
)

var scratch = CurrentScratch

// NeedsToken reports whether op must be refused without a token.
func NeedsToken(op *spec.Operation) bool { return op.NeedsToken }

// NeedsOwner reports whether only the account's owner may call op. Under a profile with sharing, a
// user with whom anything is shared may read the account.
func NeedsOwner(op *spec.Operation) bool {
	canShare := Specifies("sharing.list.account")
	return op.NeedsToken && (!canShare || LevelOf(op) != AccountLevel || op.Method == "POST")
}

func hasPathParameter(op *spec.Operation, pathParameter string) bool {
	return strings.Contains(op.Path, "{"+pathParameter+"}")
}

// NeedsExisting reports whether op fails unless the container or object at this level exists.
func NeedsExisting(op *spec.Operation, level Level) bool {
	return hasPathParameter(op, string(level)) && !IsPutOf(op, level) && HasOutcome(op, spec.NotFound)
}

// HasOutcome reports whether the description gives op a status for the outcome.
func HasOutcome(op *spec.Operation, outcome spec.Outcome) bool {
	return len(Profile().Statuses(op, outcome)) > 0
}

// IsPutOf reports whether op is the PUT of this level.
func IsPutOf(op *spec.Operation, level Level) bool { return op.Method == "PUT" && LevelOf(op) == level }

// LevelOf returns the level of the resource that op addresses.
func LevelOf(op *spec.Operation) Level {
	for _, level := range []Level{ObjectLevel, ContainerLevel, AccountLevel} {
		if hasPathParameter(op, string(level)) {
			return level
		}
	}
	return TopLevel
}

// ForEach defines a check for each selected operation and each of its variants. It leaves out
// optional features, which have rules and checks of their own.
func ForEach(selects func(*spec.Operation) bool, check func(Request)) {
	for _, op := range Profile().Operations {
		if !selects(op) || op.Feature != "" {
			continue
		}
		for _, v := range append([]variant{{}}, variants[op.ID]...) {
			Define(op, v.name, func() {
				r := NewRequest(op)
				r.variant = v
				check(r)
			}, v.needs...)
		}
	}
}

// ForEachParameter calls define for each parameter of each operation, apart from optional
// features.
func ForEachParameter(define func(*spec.Operation, spec.Parameter)) {
	for _, op := range Profile().Operations {
		for _, p := range op.Parameters {
			if op.Feature == "" && p.Feature == "" {
				define(op, p)
			}
		}
	}
}

// Define defines a check of op, labelled with the features and the exclusion that op needs.
func Define(op *spec.Operation, suffix string, check func(), features ...Feature) {
	if LevelOf(op) == TopLevel {
		features = append(features, SignIn)
	}
	if op.Method == "MOVE" && LevelOf(op) == ObjectLevel {
		features = append(features, Moves)
	}
	var exclusion []any
	if op.Method != "GET" && op.Method != "HEAD" {
		exclusion = WritesMetadataAt(LevelOf(op))
	}
	It(strings.TrimSpace(op.ID+" "+suffix), Needs(features...), exclusion, check)
}
