package main

import (
	"strings"
	"testing"

	. "github.com/onsi/gomega"
	"github.com/onsi/gomega/gexec"
)

func TestCompletion(t *testing.T) {
	for line, words := range map[string][]string{
		"pithosd co":                     {"config", "completion"},
		"pithosd --tls":                  {"--tls-cert", "--tls-key"},
		"pithosd check --":               {"--data", "--database", "--blocks", "--blocks-endpoint", "--help", "--version"},
		"pithosd --profile=pi":           {"pithos", "pithos-0.16"},
		"pithosd serve --quirks all,leg": {"all,legal"},
		"pithosd --users ":               {},
	} {
		g, command := NewWithT(t), start(t, "complete", "--line", line)

		g.Eventually(command).Should(gexec.Exit(0))
		g.Expect(strings.Fields(string(command.Out.Contents()))).To(ConsistOf(words), line)
	}
}
