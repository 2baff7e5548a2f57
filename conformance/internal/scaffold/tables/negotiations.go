package tables

import (
	. "github.com/onsi/ginkgo/v2"

	. "github.com/pithos-api/pithos/conformance/internal/harness"
	"github.com/pithos-api/pithos/conformance/internal/model"
	. "github.com/pithos-api/pithos/conformance/internal/target"
)

// ForEachNegotiation defines a check for each way of asking for a format. For an object, Text
// means its data.
func ForEachNegotiation(check func(ask Option, format model.Format)) {
	accept := func(value string) Option { return Header("Accept", value) }
	DescribeTable("", check,
		Entry("default", All(), model.Text),
		Entry("format json", In(model.JSON), model.JSON),
		Entry("format xml", In(model.XML), model.XML),
		Entry("accept anything", accept("*/*"), model.Text),
		Entry("accept text", accept("text/plain"), model.Text),
		Entry("accept json", accept("application/json"), model.JSON),
		Entry("accept xml", accept("application/xml"), model.XML),
		Entry("accept text xml", Unless("container.list.text-xml"), accept("text/xml"), model.XML),
		Entry("accept text xml", Given("container.list.text-xml"), accept("text/xml, application/xml"), model.XML),
		Entry("accept json first", accept("application/json, */*;q=0.1"), model.JSON),
		Entry("format json over accept xml", All(In(model.JSON), accept("application/xml")), model.JSON),
		Entry("format xml over accept json", All(In(model.XML), accept("application/json")), model.XML),
		Entry("format json over accept text", All(In(model.JSON), accept("text/plain")), model.JSON),
	)
}
