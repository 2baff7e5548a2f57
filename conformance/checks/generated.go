package checks

import (
	"slices"
	"strconv"
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	. "github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/spec"
)

// These checks are generated from the description. Each takes a valid request
// for an operation, and spoils it in one way. Optional features have rules of their
// own, and are left to their own checks.

var _ = Describe("every operation", func() {
	Describe("refuses a request without a token", Requirement("auth.token.missing"), func() {
		forOperations(needsToken, func(s stage) {
			s.refuses(spec.Unauthenticated, Anonymous())
		})
	})

	Describe("refuses a made-up token", Requirement("auth.token.unknown"), func() {
		forOperations(needsToken, func(s stage) {
			s.refuses(spec.Unauthenticated, Token(scratch.Random(32)))
		})
	})

	Describe("refuses another account's token", Requirement("auth.token.foreign"), Needs(SecondUser), func() {
		forOperations(needsOwner, func(s stage) {
			s.refuses(spec.Forbidden, scratch.Second().Token())
		})
	})

	Describe("finds no missing container", Requirement("request.missing.container"), func() {
		forOperations(func(op *spec.Operation) bool { return needs(op, ContainerLevel) }, func(s stage) {
			missing := scratch.Unused()
			s.at(missing.At("object")).refuses(spec.NotFound)
			Expect(missing.Head()).To(Reply(Absent()))
		})
	})

	Describe("finds no missing object", Requirement("request.missing.object"), func() {
		forOperations(func(op *spec.Operation) bool { return needs(op, ObjectLevel) }, func(s stage) {
			s.at(s.object.Container.At("missing")).refuses(spec.NotFound)
		})
	})

	Describe("needs its required headers", Requirement("request.missing.header"), func() {
		forParameters(func(op *spec.Operation, p spec.Parameter) {
			if p.WhenMissing == "" {
				return
			}
			generate(op, "without "+p.Name, func() {
				without := Without(p.Name)
				if p.Name == "Content-Length" { // or the body would be read as another request
					without = All(Data(""), without)
				}
				newStage(op).refuses(p.WhenMissing, without)
			})
			if op.HasBody && p.Name != "Content-Length" {
				generate(op, "chunked without "+p.Name, func() { newStage(op).refuses(p.WhenMissing, Chunked(4), Without(p.Name)) })
			}
		})
	})

	Describe("takes a parameter within its bounds", Requirement("request.parameter.valid"), func() {
		forParameters(func(op *spec.Operation, p spec.Parameter) {
			for _, value := range validValues(p) {
				generate(op, p.Name+" "+value, func() {
					Expect(newStage(op).send(Query(p.Name, value))).To(Reply(Success()))
				})
			}
		})
	})

	Describe("survives a parameter beyond its bounds", Requirement("request.parameter.invalid"), func() {
		forParameters(func(op *spec.Operation, p spec.Parameter) {
			for _, invalid := range invalidValues(p) {
				generate(op, p.Name+" "+invalid.name, func() {
					Expect(newStage(op).send(Query(p.Name, invalid.value), Unspecified())).To(Reply(Either(Success(), Refusal())))
				})
			}
		})
	})

	Describe("takes the longest name", Requirement("request.name.longest"), func() {
		forParameters(func(op *spec.Operation, p spec.Parameter) {
			if p.AcceptedLength == 0 || !creates(op, Level(p.Name)) {
				return
			}
			generate(op, p.Name, func() {
				longest := scratch.Feasible(scratch.Info().NameLimit(Level(p.Name), p.AcceptedLength), LengthCeiling)
				stage := newStage(op).named(p.Name, longest)
				Expect(stage.send()).To(Reply(Success()))
				Expect(stage.subject().Head()).To(Reply(Success()))
				Expect(stage.named(p.Name, longest-1).subject().Head()).To(Reply(Absent()))
			})
		})
	})

	Describe("refuses too long a name", Requirement("request.name.too-long"), func() {
		forParameters(func(op *spec.Operation, p spec.Parameter) {
			if p.MaxLength == 0 || p.Name != string(levelOf(op)) || !answers(op, spec.Invalid) {
				return
			}
			generate(op, p.Name, func() {
				longest := scratch.Feasible(max(scratch.Info().NameLimit(Level(p.Name), 0), p.MaxLength), LengthCeiling)
				stage := newStage(op).named(p.Name, longest+1)
				if creates(op, levelOf(op)) {
					stage.refuses(spec.Invalid)
				} else {
					Expect(stage.send()).To(Reply(Outcome(spec.Invalid, spec.NotFound)))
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
			op := &spec.Operation{ID: string(levelOf(&spec.Operation{Path: path})), Method: method, Path: path}
			// Some servers let an account be made or deleted, and answer HEAD wherever they answer GET.
			risky := levelOf(op) == AccountLevel && (method == "PUT" || method == "DELETE")
			if risky || method == "HEAD" || Profile().Find(method, path) != nil {
				continue
			}
			outcome := spec.UndefinedMethod
			if method == "PATCH" {
				outcome = spec.UnknownMethod
			}
			generate(op, method, func() { newStage(op).refuses(outcome) })
		}
	}
})

func needsToken(op *spec.Operation) bool { return op.NeedsToken }

// needsOwner leaves out reads of an account that anything shared in it would allow.
func needsOwner(op *spec.Operation) bool {
	_, visitable := Profile().Requirement("sharing.list.account")
	return op.NeedsToken && (!visitable || levelOf(op) != AccountLevel || op.Method == "POST")
}

func takes(op *spec.Operation, pathParameter string) bool {
	return strings.Contains(op.Path, "{"+pathParameter+"}")
}

// needs reports whether an operation fails unless what it names at a level exists.
func needs(op *spec.Operation, level Level) bool {
	return takes(op, string(level)) && !creates(op, level) && answers(op, spec.NotFound)
}

func answers(op *spec.Operation, outcome spec.Outcome) bool {
	return len(Profile().Statuses(op, outcome)) > 0
}

func creates(op *spec.Operation, level Level) bool { return op.Method == "PUT" && levelOf(op) == level }

func forOperations(selects func(*spec.Operation) bool, check func(stage)) {
	for _, op := range Profile().Operations {
		if !selects(op) || op.Feature != "" {
			continue
		}
		for _, u := range append([]use{{}}, uses[op.ID]...) {
			generate(op, u.name, func() {
				s := newStage(op)
				s.use = u
				check(s)
			}, u.needs...)
		}
	}
}

func forParameters(define func(*spec.Operation, spec.Parameter)) {
	for _, op := range Profile().Operations {
		for _, p := range op.Parameters {
			if op.Feature == "" && p.Feature == "" {
				define(op, p)
			}
		}
	}
}

func generate(op *spec.Operation, variant string, check func(), features ...Feature) {
	if levelOf(op) == TopLevel {
		features = append(features, SignIn)
	}
	if op.Method == "MOVE" && levelOf(op) == ObjectLevel {
		features = append(features, Moves)
	}
	var exclusion []any
	if op.Method != "GET" && op.Method != "HEAD" {
		exclusion = writesMetadata(levelOf(op))
	}
	It(strings.TrimSpace(op.ID+" "+variant), Needs(features...), exclusion, check)
}

func validValues(p spec.Parameter) []string {
	if p.In != spec.InQuery {
		return nil
	}
	values := slices.Clone(p.Enum)
	for _, bound := range []*int64{p.Minimum, p.Maximum} {
		if bound != nil {
			values = append(values, strconv.FormatInt(*bound, 10))
		}
	}
	return values
}

type namedValue struct{ name, value string }

func invalidValues(p spec.Parameter) (values []namedValue) {
	if p.In != spec.InQuery {
		return nil
	}
	if len(p.Enum) > 0 {
		values = []namedValue{{"unlisted", "unlisted"}, {"empty", ""}}
	}
	if p.Minimum != nil {
		below := strconv.FormatInt(*p.Minimum-1, 10)
		values = []namedValue{{"below minimum", below}, {"negative", "-1"}, {"not a number", "many"}, {"empty", ""}}
	}
	if p.Maximum != nil {
		above := strconv.FormatInt(*p.Maximum+1, 10)
		values = append(values, namedValue{"above maximum", above}, namedValue{"past 64 bits", strings.Repeat("9", 30)})
	}
	return values
}
