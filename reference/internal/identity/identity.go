// Package identity holds the description of the sign-ins that the extensions beneath it serve.
package identity

import _ "embed" // for Description

// Description is the OpenAPI document of the identity service.
//
//go:embed openapi.yaml
var Description []byte
