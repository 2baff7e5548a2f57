package setup

import (
	. "github.com/pithos-api/pithos/conformance/internal/target"
)

// PublicSite opens a container and its listings to anyone, and gives it these settings of a web site.
func PublicSite(settings Metadata) Option { return All(ReadableBy(".r:*,.rlistings"), With(settings)) }

// Visiting sends a request as a browser sends it to a web site.
var Visiting = All(Anonymous(), Browsing())
