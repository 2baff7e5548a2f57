package api

import "fmt"

// refuseUnsupported refuses what asks for a feature of Swift that this server
// lacks, where going on without the feature could lose data.
func (c *call) refuseUnsupported() error {
	if !c.dialect.swiftHeaders || c.path.Container == "" {
		return nil
	}
	writes := c.http.IsPut() || c.http.IsPost()
	if c.path.Object != "" {
		// "null" names the only version of an object in a container without versioning.
		if id := c.param("version-id"); id != "" && (id != "null" || writes) {
			return fmt.Errorf("%w: version-id needs a container with X-Versions-Enabled, which this server does not have", errBadRequest)
		}
		return nil
	}
	switch {
	case writes && isTrue(c.header("X-Versions-Enabled")):
		return fmt.Errorf("%w: this server does not have X-Versions-Enabled; use %s", errBadRequest, versionsLocation)
	case writes && c.header("X-Container-Sync-To") != "":
		return fmt.Errorf("%w: this server does not have container sync", errBadRequest)
	}
	return nil
}
