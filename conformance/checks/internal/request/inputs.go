package request

import (
	"net/http"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	"github.com/pithos-api/pithos/conformance/internal/model"
	"github.com/pithos-api/pithos/conformance/internal/scaffold/operation"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/samples"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/tables"
	. "github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/spec"
)

// These checks are generated from the description, for every header and parameter that it has.

var _ = Describe("no value makes the server fail in", Requirement("request.malformed.value"), func() {
	tried := map[string]bool{}
	operation.ForEachWithInputs(func(op *spec.Operation) bool { return op.Method != http.MethodHead }, func(op *spec.Operation) {
		for _, in := range operation.Inputs(op) {
			if takenEverywhere(in.Name) && tried[in.Name] {
				continue
			}
			tried[in.Name] = true
			operation.Define(op, in.Name, func() { tryMalformed(in) }, in.Features()...)
		}
	})
})

// takenEverywhere reports whether both a read of an account and a delete of an object take this
// input. A server reads such an input in one place, so it is tried once.
func takenEverywhere(name string) bool {
	return Profile().Operation("headAccount").Takes(name) && Profile().Operation("deleteObject").Takes(name)
}

// tryMalformed sends the input with each malformed value, and with a valid value twice.
func tryMalformed(in operation.Input) {
	r := operation.NewRequest(in.Op)
	try := func(why string, values ...string) {
		mark := scratch.Mark()
		scratch.Remark("Why this value is awkward: " + why)
		reply := r.Send(in.Sent(r.Stored, values...), MayFail())
		Expect(reply).To(Reply(NoServerError()))
		if reply.Succeeded() && in.Op.Method != http.MethodGet && in.Op.Method != http.MethodOptions {
			r = afterWrite(r, in)
		}
		scratch.ForgetSince(mark)
	}
	for _, malformed := range MalformedValues {
		try(malformed.Why, malformed.Value)
		if in.NamesObject() {
			try(malformed.Why, r.Stored.Container.Relative()+"/"+malformed.Value)
		}
	}
	valid := in.ValidValues(r.Stored)[0]
	try("It is sent twice.", valid, valid)
	scratch.Remark("")
}

// afterWrite expects what a write stored not to make reads fail. It returns a request that has
// something to act on, which after a delete or a move is a new one.
func afterWrite(r operation.Request, in operation.Input) operation.Request {
	if in.Op.Method == http.MethodDelete || in.Op.Method == "MOVE" {
		return operation.NewRequest(in.Op)
	}
	if operation.LevelOf(in.Op) == ObjectLevel {
		Expect(r.Stored.Get(MayFail())).To(Reply(NoServerError()))
	}
	Expect(r.Stored.Container.Get(In(model.JSON), MayFail())).To(Reply(Success()))
	return r
}

// forEachValidInput calls try with each valid value of each input of op, but for the inputs that
// make a batch.
func forEachValidInput(op *spec.Operation, stored Object, try func(Option)) {
	for _, in := range operation.Inputs(op) {
		if in.IsBatch() || !CanRun(Check{Features: in.Features()}) {
			continue
		}
		for _, value := range in.ValidValues(stored) {
			mark := scratch.Mark()
			try(All(in.Sent(stored, value), Unspecified()))
			scratch.ForgetSince(mark)
		}
	}
}

var _ = Describe("no input finds a missing", Requirement("request.missing.any-input"), func() {
	for _, level := range []Level{ContainerLevel, ObjectLevel} {
		Context(string(level), func() {
			operation.ForEachWithInputs(func(op *spec.Operation) bool { return operation.NeedsExisting(op, level) }, func(op *spec.Operation) {
				operation.Define(op, "", func() {
					r := operation.NewRequest(op)
					missing := r.Stored.Container.At("missing")
					if level == ContainerLevel {
						missing = scratch.Unused().At("missing")
					}
					forEachValidInput(op, r.Stored, func(input Option) { Expect(r.At(missing).Send(input)).To(Reply(Refusal())) })
					r.ExpectUnchanged()
				})
			})
		})
	}
})

// Otherwise anyone could find out which names an account has.
var _ = Describe("a stranger is refused alike for a missing", Requirement("request.missing.private"), func() {
	for _, level := range []Level{ContainerLevel, ObjectLevel} {
		DescribeTable(string(level),
			func(stranger func() Option) {
				stored := scratch.Object(Digits)
				present, missing := stored.Resource, stored.Container.At("missing").Resource
				if level == ContainerLevel {
					present, missing = stored.Container.Resource, scratch.Unused().Resource
				}
				for _, method := range []string{http.MethodGet, http.MethodHead, http.MethodPost, http.MethodDelete} {
					refusal := present.Do(method, stranger())
					if refusal.Status/100 != 4 {
						scratch.Block(refusal, "a stranger is not refused, which auth.token reports")
					}

					Expect(missing.Do(method, stranger())).To(Reply(Status(refusal.Status)))
				}
			},
			Strangers,
		)
	}
})

var _ = Describe("no input lets another account in", Requirement("request.foreign.any-input"), Given("auth.token.foreign"), func() {
	operation.ForEachWithInputs(operation.NeedsOwner, func(op *spec.Operation) {
		operation.Define(op, "", func() {
			r := operation.NewRequest(op)
			forEachValidInput(op, r.Stored, func(input Option) { Expect(r.Send(input, scratch.Second().Token())).To(Reply(Refusal())) })
			r.ExpectUnchanged()
		}, SecondUser)
	})
})
