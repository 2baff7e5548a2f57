package request

import (
	"net/http"
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/samples"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/setup"
	. "github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/spec"
)

var _ = Describe("a write", func() {
	for _, level := range []Level{ContainerLevel, ObjectLevel} {
		for _, method := range []string{http.MethodPut, http.MethodPost} {
			Describe("is refused", Requirement("request.header.invalid"), func() {
				It(string(level)+" "+method, func() {
					subject := Existing(level, With(Metadata{Shape: "round"}))
					invalid := []Option{With(Metadata{"": "blue"})}
					if level == ContainerLevel {
						invalid = append(invalid, With(Metadata{Colour: "caf\xe9"}))
					} else if method == http.MethodPut {
						invalid = append(invalid, Header("Content-Type", "text/caf\xe9"))
					}

					for _, header := range invalid {
						Expect(subject.Do(method, header)).To(Reply(Outcome(spec.Invalid)))
					}

					Expect(subject.Head()).To(Reply(HasMetadata(Metadata{Shape: "round"})))
				})
			})
		}

		Describe("does not store other headers", Requirement("request.header.foreign"), func() {
			It(string(level), func() {
				internal := strings.Replace(level.MetaPrefix(), "Meta", "Sysmeta", 1) + Colour
				others := All(Header(internal, "blue"), Header("X-Backend-"+Colour, "blue"), Header("X-"+Colour, "blue"))
				subject := Existing(level, others)
				clean := Both(Success(), Lacks("X-"+Colour, "X-Auth-Token", internal), LacksPrefix("X-Backend-"))
				Expect(subject.Get()).To(Reply(clean))

				scratch.Require(subject.Post(others))

				Expect(subject.Head()).To(Reply(clean))
			})
		})
	}

	It("is refused for a header over max_header_size", Requirement("request.header.invalid"), func() {
		size := scratch.Feasible(scratch.Stated(scratch.Info().Core.HeaderSize, "max_header_size"), LengthCeiling)
		object := scratch.Container().At("object")

		reply := object.Put(Header("Content-Disposition", strings.Repeat("a", size+1)), Header("Connection", "close"), Unspecified())

		Expect(reply).To(Reply(Refusal()))
		Expect(object.Head()).To(Reply(Absent()))
	})

	DescribeTable("is not dated by the client's X-Timestamp", Requirement("request.header.foreign"),
		func(timestamp string) {
			object := scratch.Object("old")

			Expect(object.Put(Data(Digits), Header("X-Timestamp", timestamp))).To(Reply(Success()))

			Expect(object.Get()).To(Reply(Reads(Digits), ModifiedLately()))
		},
		Entry("in the past", "1306834200.00000"),
		Entry("out of range", "99999999999.9999999999"),
	)

	for _, level := range []Level{AccountLevel, ContainerLevel} {
		Describe("merges metadata", Requirement("request.metadata.merge"), WritesMetadataAt(level), func() {
			removing := func(key string) Option { return Header("X-Remove-"+level.MetaPrefix()[len("X-"):]+key, "x") }

			It(string(level)+" with a key both set and removed", func() {
				subject := Existing(level, With(Metadata{Colour: "red"}))

				Expect(subject.Post(removing(Colour), With(Metadata{Colour: "blue"}))).To(Reply(Success()))

				Expect(subject.Head()).To(Reply(Carries(level.MetaPrefix()+Colour, "blue")))
			})
			It(string(level)+" at the limit on keys", func() {
				if level == AccountLevel {
					scratch.RequireNoMetadata()
				}
				full := Metadata{}
				for i := range scratch.Feasible(scratch.Info().Core.OrDefault().Count, KeyCeiling) {
					full[NumberedKey(i)] = "v"
				}
				subject := Existing(level, With(full))

				Expect(subject.Post(With(Metadata{NumberedKey(0): "w"}))).To(Reply(Success()))
				Expect(subject.Post(removing(NumberedKey(0)), With(Metadata{Colour: "blue"}))).To(Reply(Success()))

				delete(full, NumberedKey(0))
				full[Colour] = "blue"
				Expect(subject.Head()).To(Reply(HasMetadata(full)))
			})
		})
	}
})
