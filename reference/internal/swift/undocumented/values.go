package undocumented

import (
	"fmt"
	"regexp"

	"github.com/pithos-api/pithos/reference/internal/api"
)

var reservedParameter = regexp.MustCompile(`;\s*swift_`)

// check refuses the values that Swift refuses, and that the other dialects take for no value or for text.
func check(r *api.Request) error {
	method := r.Method()
	if r.Path.Object == "" || method != "PUT" && method != "POST" && method != "COPY" {
		return nil
	}
	isEmpty := func(header string) bool { return r.Sent(header) && r.Header(header) == "" }
	for _, header := range []string{"X-Delete-After", "X-Delete-At"} {
		if isEmpty(header) && r.Header("X-Delete-After") == "" {
			return api.SayingPlainly(api.BadRequest("%s is empty; leave it out for no expiry", header), "Non-integer %s", header)
		}
	}
	switch {
	case method == "POST":
	case method == "COPY" && isEmpty("Destination-Account") || r.Sent("X-Symlink-Target") && isEmpty("X-Symlink-Target-Account"):
		return api.Saying(fmt.Errorf("%w: the header that names an account is empty", api.ErrBadReference), "Account name cannot be empty")
	case isEmpty("X-Object-Manifest"):
		return api.Saying(api.BadRequest("X-Object-Manifest is empty"), "X-Object-Manifest must be in the format container/prefix")
	case reservedParameter.MatchString(r.Header("Content-Type")):
		return api.Saying(api.BadRequest("a parameter of Content-Type cannot start with swift_"),
			"Invalid Content-Type, swift_* is not a valid parameter name.")
	}
	return nil
}
