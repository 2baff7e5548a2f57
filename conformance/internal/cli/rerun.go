package cli

import (
	"cmp"
	"fmt"
	"os"
	"strconv"
	"strings"

	"github.com/pithos-api/pithos/conformance/internal/evidence"
	"github.com/pithos-api/pithos/reports"
	"github.com/pithos-api/pithos/spec"
)

// flagValue is a flag of a printed command. It is left out if it has its default value.
type flagValue struct{ name, value, defaultValue string }

// commandLine returns a shell command for the same server. Secrets come from the environment.
func (f serverFlags) commandLine(program, command string, more ...flagValue) string {
	words := []string{evidence.Quote(program), command}
	for _, flag := range append([]flagValue{
		{"url", f.URL, ""},
		{"user", f.User, ""},
		{"os-cloud", f.Cloud, ""},
		{"user2", f.User2, ""},
		{"os-cloud2", f.Cloud2, ""},
		{"admin-user", f.AdminUser, ""},
		{"os-cloud-admin", f.CloudAdmin, ""},
		{"ca-cert", f.CACert, ""},
		{"client-cert", f.ClientCert, ""},
		{"client-key", f.ClientKey, ""},
		{"rate", strconv.FormatFloat(f.Rate, 'g', -1, 64), "0"},
		{"retry-budget", f.RetryBudget.String(), "15m0s"},
		{"timeout", f.Timeout.String(), "10s"},
		{"settle", f.Settle.String(), "0s"},
	}, more...) {
		if flag.value != flag.defaultValue {
			words = append(words, evidence.Quote("--"+flag.name+"="+flag.value))
		}
	}
	for _, secret := range []struct{ name, value string }{{"key", f.Key}, {"key2", f.Key2}, {"admin-key", f.AdminKey}, {"token", f.Token}, {"proxy", f.Proxy}} {
		if secret.value != "" {
			words = append(words, fmt.Sprintf(`--%s="${PITHOS_%s:?}"`, secret.name, strings.ToUpper(strings.ReplaceAll(secret.name, "-", "_"))))
		}
	}
	if f.Insecure {
		words = append(words, "--insecure")
	}
	return strings.Join(words, " ")
}

// rerun returns the command that repeats the check that gave a result.
func (c *runCommand) rerun(result reports.Result) string {
	id, seed := cmp.Or(result.SeenIn, result.ID), c.Seed
	if result.Seed != nil {
		seed = *result.Seed
	}
	skip := ""
	if strings.HasPrefix(id, "model.sequence/") { // --skip also decides which steps a sequence has.
		skip = strings.Join(c.Skip, ",")
	}
	line := c.commandLine(os.Args[0], "run", []flagValue{
		{"profile", c.Profile, spec.DefaultProfile},
		{"description", c.Description, ""},
		{"idle-timeout", c.IdleTimeout.String(), "0s"},
		{"assume", strings.Join(c.Assume, ","), ""},
		{"require", strings.Join(c.Require, ","), ""},
		{"seed", strconv.Itoa(seed), "1"},
		{"sequences", strconv.Itoa(c.Sequences), "8"},
		{"only", id, ""},
		{"skip", skip, ""},
	}...)
	if c.Strict {
		line += " --strict"
	}
	return line
}
