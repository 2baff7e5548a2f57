package checks

import (
	"fmt"
	"net/http"
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/spec"
)

// limit is one of the limits on metadata.
type limit struct {
	name, key string // the key is that in /info
	of        func(MetaLimits) int

	// reach returns metadata that measures n by this limit.
	reach func(n int) Metadata
}

func numberedKey(i int) string { return fmt.Sprintf("%s-%d", OwnKey, i) }

var keysLimit = limit{"keys", "max_meta_count", func(l MetaLimits) int { return l.Count }, func(n int) Metadata {
	meta := Metadata{}
	for i := range n {
		meta[numberedKey(i)] = "v"
	}
	return meta
}}

var metadataLimits = []limit{
	keysLimit,
	{"a key's length", "max_meta_name_length", func(l MetaLimits) int { return l.Name }, func(n int) Metadata {
		return Metadata{OwnKey + strings.Repeat("k", max(n-len(OwnKey), 0)): "v"}
	}},
	{"a value's length", "max_meta_value_length", func(l MetaLimits) int { return l.Value }, func(n int) Metadata {
		return Metadata{colour: strings.Repeat("v", n)}
	}},
	{"a value's length in bytes", "max_meta_value_length", func(l MetaLimits) int { return l.Value }, func(n int) Metadata {
		return Metadata{colour: strings.Repeat("α", n/2) + strings.Repeat("v", n%2)}
	}},
	{"the whole", "max_meta_overall_size", func(l MetaLimits) int { return l.Overall }, func(n int) Metadata {
		meta, longest := Metadata{}, scratch.Info().Core.OrUsual().Value
		for left := n; left > 0; {
			key := numberedKey(len(meta))
			length := left - len(key)
			if length > longest {
				length = min(longest, length-2*len(key)) // which leaves room for another key
			}
			meta[key], left = strings.Repeat("v", max(length, 1)), left-len(key)-max(length, 1)
		}
		return meta
	}},
}

// reached skips the check if a server's limits leave no way to reach one of them alone.
func (l limit) reached() Metadata {
	limits := scratch.Info().Core.OrUsual()
	meta, whole := l.reach(l.feasible(l.of(limits))), 0
	for key, value := range meta {
		if whole += len(key) + len(value); whole > limits.Overall || len(key) > limits.Name || len(meta) > limits.Count {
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

var _ = Describe("metadata", func() {
	for _, c := range []struct {
		level  Level
		method string
	}{
		{AccountLevel, http.MethodPost},
		{ContainerLevel, http.MethodPost}, {ContainerLevel, http.MethodPut},
		{ObjectLevel, http.MethodPost}, {ObjectLevel, http.MethodPut},
	} {
		Context("of the "+string(c.level), writesMetadata(c.level), func() { limitChecks(c.level, c.method) })
	}
})

func limitChecks(level Level, method string) {
	bare := func() Resource {
		if level == AccountLevel {
			scratch.RequireNoMetadata()
		}
		return existing(level)
	}

	for _, l := range metadataLimits {
		Describe("may reach the limit", rule(level, "meta.limit.within"), func() {
			It(method+" "+l.name, func() {
				subject, meta := bare(), l.reached()

				Expect(subject.Do(method, With(meta))).To(Reply(Success()))

				Expect(subject.Head()).To(Reply(HasMetadata(meta)))
			})
		})

		Describe("may not pass the limit", rule(level, "meta.limit.beyond"), func() {
			It(method+" "+l.name, func() {
				subject := existing(level, With(Metadata{shape: "round"}))

				Expect(subject.Do(method, With(l.reach(l.feasible(l.stated())+1)))).To(Reply(Outcome(spec.Invalid)))

				Expect(subject.Head()).To(Reply(HasMetadata(Metadata{shape: "round"})))
			})
		})
	}

	if level == ObjectLevel {
		return
	}
	Describe("may not pass the limit", rule(level, "meta.limit.beyond"), func() {
		It(method+" keys once merged", func() {
			keysLimit.stated()
			subject, full := bare(), keysLimit.reached()
			scratch.Require(subject.Post(With(full)))

			Expect(subject.Do(method, With(Metadata{colour: "blue"}))).To(Reply(Outcome(spec.Invalid)))

			Expect(subject.Head()).To(Reply(HasMetadata(full)))
		})
	})
}
