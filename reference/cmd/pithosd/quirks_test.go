package main

import (
	"testing"

	. "github.com/onsi/gomega"
	"github.com/onsi/gomega/gbytes"
	"github.com/onsi/gomega/gexec"
)

func TestQuirksAreListedWithARealServer(t *testing.T) {
	listed := start(t, "quirks")

	NewWithT(t).Eventually(listed).Should(gexec.Exit(0))
	NewWithT(t).Expect(listed.Out).To(gbytes.Say(`short-pages\n.*\n  Seen on: radosgw.*\n  Acts in: pithos, .*\(not legal\)`))
}

func TestQuirksAreTurnedOnByName(t *testing.T) {
	server := start(t, "--profile", "swift", "--quirks", "lagging-listings, small-limits,", "--quirk-lag", "1h", "--quirk-seed", "3")
	c := signIn(t, server)

	c.do("PUT", "/c", "")
	_, listing := c.do("GET", "", "")

	c.Expect(listing).To(BeEmpty())
	c.Eventually(server.Out).Should(gbytes.Say(`Quirks: lagging-listings, small-limits \(seed 3\)`))
}

func TestBadQuirksAreRefused(t *testing.T) {
	for says, flag := range map[string]string{
		`unknown quirk "stale_reads": choose from .*stale-reads`: "--quirks=stale_reads",
		"must be more than 0":    "--quirk-rate=0",
		"lag cannot be negative": "--quirk-lag=-1s",
	} {
		refused := start(t, flag)

		NewWithT(t).Eventually(refused).Should(gexec.Exit(1))
		NewWithT(t).Expect(refused.Err).To(gbytes.Say(says))
	}
}
