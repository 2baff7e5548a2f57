// Package samples is the data that checks send: ordinary values, and the awkward names, sizes and
// byte patterns that servers get wrong.
package samples

import (
	"compress/gzip"
	"fmt"
	"strings"
	"time"

	. "github.com/pithos-api/pithos/conformance/internal/harness"
	. "github.com/pithos-api/pithos/conformance/internal/target"
)

var scratch = CurrentScratch

// Digits is the data of an object whose content does not matter.
const Digits = "0123456789"

// NewData is long enough to exceed a small quota, even if the quota counts kilobytes.
var NewData = strings.Repeat("new data. ", 3000)

// These metadata keys start with OwnKey, so that they cannot clash with the keys of the account's
// owner.
const (
	Colour = OwnKey + "-Colour"
	Shape  = OwnKey + "-Shape"
)

// NumberedKey returns a different metadata key for each i.
func NumberedKey(i int) string { return fmt.Sprintf("%s-%d", OwnKey, i) }

// Markup needs escaping in both JSON and XML.
const Markup = `<b class="x">R&D\'s</b> ]]> é`

// Day is an expiry that no run lasts long enough to reach.
const Day = 24 * time.Hour

// NULs returns n zero bytes.
func NULs(n int) string { return strings.Repeat("\x00", n) }

// EveryByte returns each of the 256 byte values once.
func EveryByte() string {
	var all []byte
	for b := range 256 {
		all = append(all, byte(b))
	}
	return string(all)
}

// Gzipped returns data as a gzip stream, which a server might wrongly unpack.
func Gzipped(data string) string {
	var out strings.Builder
	w := gzip.NewWriter(&out)
	_, _ = w.Write([]byte(data)) // Writes to a Builder never fail.
	_ = w.Close()
	return out.String()
}
