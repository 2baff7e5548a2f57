package api

import (
	"fmt"
	"strings"
)

// storagePolicy is the only one. Swift's clients ask which a container has, so
// as to give its segments the same.
const (
	policyHeader  = "X-Storage-Policy"
	storagePolicy = "Policy-0"
)

func (c *call) checkStoragePolicy() error {
	if name := c.header(policyHeader); name != "" && c.dialect.swiftHeaders && !strings.EqualFold(name, storagePolicy) {
		return fmt.Errorf("%w: the storage policy is %s, not '%s'", errBadRequest, storagePolicy, name)
	}
	return nil
}

func (c *call) describeStoragePolicy() {
	if c.dialect.swiftHeaders {
		c.set(policyHeader, storagePolicy)
	}
}
