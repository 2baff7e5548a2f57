// Package profiles gives the text of each profile's OpenAPI description. It does
// not interpret one, so the reference server can serve them without obeying them.
package profiles

import (
	"fmt"
	"maps"
	"slices"
	"strings"
)

var swiftOverlays = []string{"swift-core", "swift-objects", "swift-access", "swift-batches", "swift-tracing"}

// overlays gives each profile's differences from openapi.yaml.
var overlays = map[string][]string{
	"pithos":      nil,
	"pithos-0.16": {"pithos-0.16-core", "pithos-0.16-versions", "pithos-0.16-sharing"},
	"swift":       swiftOverlays,
	"radosgw":     append(slices.Clone(swiftOverlays), "radosgw"),
}

// Names returns the names of the profiles, in order.
func Names() []string { return slices.Sorted(maps.Keys(overlays)) }

// RequireKnown returns an error that lists the profiles, unless name is one.
func RequireKnown(name string) error {
	if _, known := overlays[name]; !known {
		return fmt.Errorf("unknown profile %q: choose from %s", name, strings.Join(Names(), ", "))
	}
	return nil
}

// Document returns a profile's whole description, as YAML.
func Document(name string) ([]byte, error) {
	if err := RequireKnown(name); err != nil {
		return nil, err
	}
	return overlaid(overlays[name])
}
