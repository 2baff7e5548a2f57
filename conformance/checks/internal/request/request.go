// Package request checks the requirements request.*: what every operation must accept or refuse.
package request

import (
	"slices"
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	"github.com/pithos-api/pithos/conformance/internal/scaffold/operation"
	. "github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/spec"
)

var scratch = CurrentScratch

// These checks are generated from the description. Each changes one thing in a valid request.
var _ = Describe("every operation", func() {

	Describe("finds no missing container", Requirement("request.missing.container"), func() {
		operation.ForEach(func(op *spec.Operation) bool { return operation.NeedsExisting(op, ContainerLevel) }, func(r operation.Request) {
			missing := scratch.Unused()
			r.At(missing.At("object")).ExpectRefused(spec.NotFound)
			Expect(missing.Head()).To(Reply(Absent()))
		})
	})

	Describe("finds no missing object", Requirement("request.missing.object"), func() {
		operation.ForEach(func(op *spec.Operation) bool { return operation.NeedsExisting(op, ObjectLevel) }, func(r operation.Request) {
			r.At(r.Stored.Container.At("missing")).ExpectRefused(spec.NotFound)
		})
	})

	Describe("needs its required headers", Requirement("request.missing.header"), func() {
		operation.ForEachParameter(func(op *spec.Operation, p spec.Parameter) {
			if p.WhenMissing == "" {
				return
			}
			operation.Define(op, "without "+p.Name, func() {
				without := Without(p.Name)
				if p.Name == "Content-Length" { // Otherwise the server would read the body as another request.
					without = All(Data(""), without)
				}
				operation.NewRequest(op).ExpectRefused(p.WhenMissing, without)
			})
			if op.HasBody && p.Name != "Content-Length" {
				operation.Define(op, "chunked without "+p.Name, func() { operation.NewRequest(op).ExpectRefused(p.WhenMissing, Chunked(4), Without(p.Name)) })
			}
		})
	})

	Describe("takes a parameter within its bounds", Requirement("request.parameter.valid"), func() {
		operation.ForEachParameter(func(op *spec.Operation, p spec.Parameter) {
			for _, value := range operation.ValidValues(p) {
				operation.Define(op, p.Name+" "+value, func() {
					sent := value
					if p.Name == "limit" {
						sent = scratch.WithinPageLimit(operation.LevelOf(op), value)
					}

					Expect(operation.NewRequest(op).Send(Query(p.Name, sent))).To(Reply(Success()))
				})
			}
		})
	})

	Describe("survives a parameter beyond its bounds", Requirement("request.parameter.invalid"), func() {
		operation.ForEachParameter(func(op *spec.Operation, p spec.Parameter) {
			for _, invalid := range operation.InvalidValues(p) {
				operation.Define(op, p.Name+" "+invalid.Name, func() {
					Expect(operation.NewRequest(op).Send(Query(p.Name, invalid.Value), Unspecified())).To(Reply(Either(Success(), Refusal())))
				})
			}
		})
	})

	Describe("takes the longest name", Requirement("request.name.longest"), func() {
		operation.ForEachParameter(func(op *spec.Operation, p spec.Parameter) {
			if p.AcceptedLength == 0 || !operation.IsPutOf(op, Level(p.Name)) {
				return
			}
			operation.Define(op, p.Name, func() {
				longest := scratch.Feasible(scratch.Info().NameLimit(Level(p.Name), p.AcceptedLength), LengthCeiling)
				r := operation.NewRequest(op).WithNameLength(p.Name, longest)
				Expect(r.Send()).To(Reply(Success()))
				Expect(r.Resource().Head()).To(Reply(Success()))
				Expect(r.WithNameLength(p.Name, longest-1).Resource().Head()).To(Reply(Absent()))
			})
		})
	})

	Describe("refuses too long a name", Requirement("request.name.too-long"), func() {
		operation.ForEachParameter(func(op *spec.Operation, p spec.Parameter) {
			if p.MaxLength == 0 || p.Name != string(operation.LevelOf(op)) || !operation.HasOutcome(op, spec.Invalid) {
				return
			}
			operation.Define(op, p.Name, func() {
				longest := scratch.Feasible(max(scratch.Info().NameLimit(Level(p.Name), 0), p.MaxLength), LengthCeiling)
				r := operation.NewRequest(op).WithNameLength(p.Name, longest+1)
				if operation.IsPutOf(op, operation.LevelOf(op)) {
					r.ExpectRefused(spec.Invalid)
				} else {
					Expect(r.Send()).To(Reply(Outcome(spec.Invalid, spec.NotFound)))
				}
			})
		})
	})
})

var _ = Describe("every level refuses a method that it does not have", Requirement("request.method"), func() {
	var paths []string
	methods := []string{"PATCH"}
	for _, op := range Profile().Operations {
		if !strings.HasPrefix(op.Path, spec.Beside) {
			paths, methods = append(paths, op.Path), append(methods, op.Method)
		}
	}
	slices.Sort(methods)

	for _, path := range slices.Compact(paths) {
		for _, method := range slices.Compact(slices.Clone(methods)) {
			op := &spec.Operation{ID: string(operation.LevelOf(&spec.Operation{Path: path})), Method: method, Path: path}
			// Some servers allow PUT and DELETE of an account, and answer HEAD wherever they
			// answer GET.
			risky := operation.LevelOf(op) == AccountLevel && (method == "PUT" || method == "DELETE")
			if risky || method == "HEAD" || Profile().Find(method, path) != nil {
				continue
			}
			outcome := spec.UndefinedMethod
			if method == "PATCH" {
				outcome = spec.UnknownMethod
			}
			operation.Define(op, method, func() { operation.NewRequest(op).ExpectRefused(outcome) })
		}
	}
})
