package model

import (
	"encoding/json"
	"encoding/xml"

	"github.com/pithos-api/pithos/spec/bounded"
)

// Decode reads a body into value, as XML if the format is [XML] and otherwise as JSON.
// It refuses a body that is beyond the limits of package bounded.
func Decode(format Format, body string, value any) error {
	check, unmarshal := bounded.JSON, json.Unmarshal
	if format == XML {
		check, unmarshal = bounded.XML, xml.Unmarshal
	}
	if err := check(body); err != nil {
		return err
	}
	return unmarshal([]byte(body), value)
}
