package cli

import (
	"fmt"
	"os"
	"strconv"
	"strings"

	"github.com/pithos-api/pithos/conformance/internal/evidence"
	"github.com/pithos-api/pithos/spec"
)

// rerun has the flags that bear on one check. Secrets come from the environment.
func (c *runCommand) rerun(id string) string {
	words := []string{evidence.Quote(os.Args[0]), "run"}
	for _, flag := range []struct{ name, value, usual string }{
		{"url", c.URL, ""},
		{"profile", c.Profile, spec.DefaultProfile},
		{"description", c.Description, ""},
		{"user", c.User, ""},
		{"user2", c.User2, ""},
		{"ca-cert", c.CACert, ""},
		{"timeout", c.Timeout.String(), "10s"},
		{"settle", c.Settle.String(), "0s"},
		{"idle-timeout", c.IdleTimeout.String(), "0s"},
		{"assume", strings.Join(c.Assume, ","), ""},
		{"require", strings.Join(c.Require, ","), ""},
		{"seed", strconv.Itoa(c.Seed), "1"},
		{"sequences", strconv.Itoa(c.Sequences), "8"},
		{"only", id, ""},
	} {
		if flag.value != flag.usual {
			words = append(words, evidence.Quote("--"+flag.name+"="+flag.value))
		}
	}
	for _, secret := range []struct{ name, value string }{{"key", c.Key}, {"key2", c.Key2}, {"token", c.Token}} {
		if secret.value != "" {
			words = append(words, fmt.Sprintf(`--%s="${PITHOS_%s:?}"`, secret.name, strings.ToUpper(secret.name)))
		}
	}
	if c.Insecure {
		words = append(words, "--insecure")
	}
	if c.Strict {
		words = append(words, "--strict")
	}
	return strings.Join(words, " ")
}
