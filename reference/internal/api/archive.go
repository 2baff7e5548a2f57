package api

import (
	"fmt"

	"github.com/pithos-api/pithos/reference/internal/acl"
	"github.com/pithos-api/pithos/reference/internal/store"
)

const (
	versionsLocation = "X-Versions-Location"
	historyLocation  = "X-History-Location"
)

func (c *call) editVersioning(v *store.Archiving) error {
	header := versionsLocation
	archive, changed := c.setting(header)
	if history, historyChanged := c.setting(historyLocation); historyChanged && c.dialect.history {
		if changed = true; history != "" && archive != "" {
			return fmt.Errorf("%w: send %s or %s, not both", errBadRequest, versionsLocation, historyLocation)
		} else if history != "" {
			header, archive = historyLocation, history
		}
	}
	if !changed {
		return nil
	}
	*v = store.Archiving{Archive: archive, History: header == historyLocation}
	_, err := c.nameIn(header)
	return err
}

func (c *call) describeVersioning(v store.Archiving) {
	if v.History {
		c.set(historyLocation, v.Archive)
	} else {
		c.setIfAny(versionsLocation, v.Archive)
	}
}

// reach lets a delete bring back anything from an archive only if the caller
// could take it from there themselves.
func (c *call) reach() store.RestoreScope {
	if c.caller.rank >= acl.ReadWrite {
		return store.RestoreAnyVersion
	}
	return store.RestoreOwnVersions
}
