package value

import (
	"maps"
	"net/url"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	"github.com/pithos-api/pithos/conformance/internal/model"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/samples"
	. "github.com/pithos-api/pithos/conformance/internal/target"
)

// Each check takes every entry of a listing as its marker, as a client that reads pages might.
var _ = DescribeTable("a listing goes on from any of its entries", Requirement("value.marker"), Given("container.list.marker"),
	func(marker string, query url.Values) {
		container := scratch.Container().Objects(Neighbours...)

		entries := model.List(Neighbours, query)
		if query.Has("prefix") { // A client that opens a folder starts from its entry in the listing above.
			entries = append(entries, query.Get("prefix"))
		}
		for _, entry := range entries {
			page := maps.Clone(query)
			page.Set(marker, entry)

			Expect(container.Get(RawQuery(page.Encode()))).To(Reply(Lists(model.List(Neighbours, page)...)))
		}
	},
	Entry("flat", "marker", url.Values{}),
	Entry("by slashes", Given("container.list.delimiter"), "marker", url.Values{"delimiter": {"/"}}),
	Entry("by hyphens", Given("container.list.delimiter"), "marker", url.Values{"delimiter": {"-"}}),
	Entry("within a folder", Given("container.list.delimiter"), "marker", url.Values{"delimiter": {"/"}, "prefix": {"d/"}}),
	Entry("in reverse", Given("container.list.reverse"), "marker", url.Values{"reverse": {"true"}}),
	Entry("in reverse by slashes", Given("container.list.reverse"), "marker", url.Values{"reverse": {"true"}, "delimiter": {"/"}}),
	Entry("up to an end marker", Given("container.list.end-marker"), "end_marker", url.Values{"delimiter": {"/"}}),
)
