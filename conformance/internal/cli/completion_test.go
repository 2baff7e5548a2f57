package cli

import (
	"io"
	"strings"
	"testing"

	. "github.com/onsi/gomega"
)

func TestCompletionKnowsTheFlagsAndTheLinesProfile(t *testing.T) {
	g := NewWithT(t)
	for _, name := range []string{"PITHOS_PROFILE", "COMP_LINE", "COMP_POINT"} {
		t.Setenv(name, "")
	}
	for line, words := range map[string][]string{
		"w":                                {},
		"run --fail":                       {"--fail-fast"},
		"list --profile r":                 {"radosgw"},
		"run --require a,s":                {"a,second-user"},
		"run --baseline conf":              {},
		"run --profile=swift --assume sym": {"symlinks"},
	} {
		var out strings.Builder
		parser, err := newParser(&commands{})
		g.Expect(err).To(Succeed())
		command, err := parser.Parse([]string{"complete", "--line", "pithos-conformance " + line})
		g.Expect(err).To(Succeed())
		command.BindTo(&out, (*io.Writer)(nil))

		g.Expect(command.Run()).To(Succeed())
		g.Expect(strings.Fields(out.String())).To(ConsistOf(words), line)
	}
}
