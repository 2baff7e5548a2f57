package setup

import (
	. "github.com/onsi/ginkgo/v2"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	"github.com/pithos-api/pithos/conformance/internal/model"
)

// The formats of listings. The extended formats have fields besides the name.
var (
	AllFormats      = []model.Format{model.Text, model.JSON, model.XML}
	ExtendedFormats = []model.Format{model.JSON, model.XML}
)

// ForEachFormat defines the checks once for each format.
func ForEachFormat(formats []model.Format, checks func(model.Format)) {
	for _, format := range formats {
		Context(string(format), func() { checks(format) })
	}
}

// HasFormat expects the Content-Type of a format.
func HasFormat(format model.Format) Expectation {
	return map[model.Format]Expectation{
		model.Text: Success(), // A separate SHOULD covers the type of text.
		model.JSON: MediaType("application/json"),
		model.XML:  MediaType("application/xml", "text/xml"),
	}[format]
}
