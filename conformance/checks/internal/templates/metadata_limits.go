package templates

import (
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/samples"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/setup"
	. "github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/spec"
)

// limit is one of the limits on metadata.
type limit struct {
	name, key string // key is the limit's name in /info.
	of        func(MetaLimits) int

	// sized returns metadata whose size, as this limit counts it, is n.
	sized func(n int) Metadata
}

var keysLimit = limit{"keys", "max_meta_count", func(l MetaLimits) int { return l.Count }, func(n int) Metadata {
	meta := Metadata{}
	for i := range n {
		meta[NumberedKey(i)] = "v"
	}
	return meta
}}

var metadataLimits = []limit{
	keysLimit,
	{"a key's length", "max_meta_name_length", func(l MetaLimits) int { return l.Name }, func(n int) Metadata {
		return Metadata{OwnKey + strings.Repeat("k", max(n-len(OwnKey), 0)): "v"}
	}},
	{"a value's length", "max_meta_value_length", func(l MetaLimits) int { return l.Value }, func(n int) Metadata {
		return Metadata{Colour: strings.Repeat("v", n)}
	}},
	{"a value's length in bytes", "max_meta_value_length", func(l MetaLimits) int { return l.Value }, func(n int) Metadata {
		return Metadata{Colour: strings.Repeat("α", n/2) + strings.Repeat("v", n%2)}
	}},
	{"the whole", "max_meta_overall_size", func(l MetaLimits) int { return l.Overall }, func(n int) Metadata {
		meta, longest := Metadata{}, scratch.Info().Core.OrDefault().Value
		for left := n; left > 0; {
			key := NumberedKey(len(meta))
			length := left - len(key)
			if length > longest {
				length = min(longest, length-2*len(key)) // This leaves room for another key.
			}
			meta[key], left = strings.Repeat("v", max(length, 1)), left-len(key)-max(length, 1)
		}
		return meta
	}},
}

// atLimit returns metadata that is exactly at the limit. It skips the check if that metadata would
// exceed another limit.
func (l limit) atLimit() Metadata {
	limits := scratch.Info().Core.OrDefault()
	meta, whole := l.sized(l.feasible(l.of(limits))), 0
	for key, value := range meta {
		whole += len(key) + len(value)
		if whole > limits.Overall || len(key) > limits.Name || len(meta) > limits.Count {
			scratch.Skip("the server's other limits come before " + l.key)
		}
	}
	return meta
}

func (l limit) stated() int { return scratch.Stated(l.of(scratch.Info().Core.MetaLimits), l.key) }

// feasible returns n, or skips the check if the limit is too high to reach.
func (l limit) feasible(n int) int {
	if l.key == keysLimit.key {
		return scratch.Feasible(n, KeyCeiling)
	}
	return scratch.Feasible(n, LengthCeiling)
}

func limitChecks(level Level, method string) {
	bare := func() Resource {
		if level == AccountLevel {
			scratch.RequireNoMetadata()
		}
		return Existing(level)
	}

	for _, l := range metadataLimits {
		Describe("may reach the limit", RequirementAt(level, "meta.limit.within"), func() {
			It(method+" "+l.name, func() {
				subject, meta := bare(), l.atLimit()

				Expect(subject.Do(method, With(meta))).To(Reply(Success()))

				Expect(subject.Head()).To(Reply(HasMetadata(meta)))
			})
		})

		Describe("may not pass the limit", RequirementAt(level, "meta.limit.beyond"), func() {
			It(method+" "+l.name, func() {
				subject := Existing(level, With(Metadata{Shape: "round"}))

				Expect(subject.Do(method, With(l.sized(l.feasible(l.stated())+1)))).To(Reply(Outcome(spec.Invalid)))

				Expect(subject.Head()).To(Reply(HasMetadata(Metadata{Shape: "round"})))
			})
		})
	}

	if level == ObjectLevel {
		return
	}
	Describe("may not pass the limit", RequirementAt(level, "meta.limit.beyond"), func() {
		It(method+" keys once merged", func() {
			keysLimit.stated()
			subject, full := bare(), keysLimit.atLimit()
			scratch.Require(subject.Post(With(full)))

			Expect(subject.Do(method, With(Metadata{Colour: "blue"}))).To(Reply(Outcome(spec.Invalid)))

			Expect(subject.Head()).To(Reply(HasMetadata(full)))
		})
	})
}
