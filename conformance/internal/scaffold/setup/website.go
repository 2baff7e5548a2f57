package setup

import (
	. "github.com/pithos-api/pithos/conformance/internal/target"
)

// PublicSite opens a container and its listings to anyone, and gives it these settings of a web site.
func PublicSite(settings Metadata) Option { return All(ReadableBy(".r:*,.rlistings"), With(settings)) }

// Visiting sends a request as a browser sends it to a web site.
var Visiting = All(Anonymous(), Browsing())

// MarkFolders stores a directory marker for each folder, named without its final slash. A site needs
// none, but some servers find no folder without one. That is for the checks of folders to report.
func MarkFolders(site Container, folders ...string) Container {
	for _, folder := range folders {
		site.Object(folder, "", Header("Content-Type", "application/directory"))
	}
	scratch.Settle()
	return site
}
