// Package pithos holds the description of the Pithos API.
package pithos

import _ "embed" // for the description

//go:embed openapi.yaml
var description string

// OpenAPI returns openapi.yaml, the description of the pithos profile.
func OpenAPI() []byte { return []byte(description) }
