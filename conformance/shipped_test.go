package conformance_test

import (
	"flag"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	. "github.com/onsi/gomega"

	"github.com/pithos-api/pithos/conformance/internal/faults"
	"github.com/pithos-api/pithos/reports"
)

var shippedRounds = flag.String("rounds", "", `the rounds of shipped bugs to plant: numbers separated by commas, or "all"`)

// TestShippedBugs runs the whole suite on each bug of some rounds, and prints how many it catches.
func TestShippedBugs(t *testing.T) {
	if *shippedRounds == "" {
		t.Skip("`make shipped` runs this test")
	}
	numbers := chosenRounds(t)

	// A failure shows a bug only if the same checks pass without it.
	if !t.Run("no fault", func(t *testing.T) {
		for _, name := range profilesOfRounds(numbers) {
			t.Run(name, func(t *testing.T) {
				t.Parallel()
				runUntilFailure(t, name, faults.Fault{}).exits(0)
			})
		}
	}) {
		return
	}
	for _, number := range numbers {
		t.Run(fmt.Sprint("round ", number), func(t *testing.T) { plantRound(t, number) })
	}
}

// chosenRounds returns the numbers of the rounds that -rounds names.
func chosenRounds(t *testing.T) (numbers []int) {
	t.Helper()
	count := len(faults.Rounds())
	if *shippedRounds == "all" {
		for i := range count {
			numbers = append(numbers, i+1)
		}
		return numbers
	}
	for word := range strings.SplitSeq(*shippedRounds, ",") {
		number, err := strconv.Atoi(word)
		if err != nil || number < 1 || number > count {
			t.Fatalf("there is no round %q: the rounds are 1 to %d", word, count)
		}
		numbers = append(numbers, number)
	}
	return numbers
}

func profilesOfRounds(numbers []int) (names []string) {
	for _, number := range numbers {
		for _, bug := range faults.Rounds()[number-1] {
			if !slices.Contains(names, bug.Origin.Profile) {
				names = append(names, bug.Origin.Profile)
			}
		}
	}
	return names
}

// runUntilFailure runs the selected checks, or all of them, behind a fault. A warning counts as a failure.
func runUntilFailure(t *testing.T, profileName string, fault faults.Fault, selection ...string) command {
	t.Helper()
	profile := loadProfile(t, profileName)
	run := start(t, slices.Concat(through(plant(t, profile, fault), profile), selection, []string{"--strict", "--fail-fast"})...)
	run.Eventually(run.session.Exited, 20*time.Minute).Should(BeClosed())
	return run
}

func plantRound(t *testing.T, number int) {
	bugs := faults.Rounds()[number-1]
	judged, caught := make([]bool, len(bugs)), make([]bool, len(bugs))
	t.Cleanup(func() {
		var total, hits int
		var misses strings.Builder
		for i, bug := range bugs {
			switch {
			case caught[i]:
				total, hits = total+1, hits+1
			case judged[i]:
				total++
				fmt.Fprintf(&misses, "  missed %s\n", bug.Title())
			}
		}
		fmt.Printf("Round %d: caught %d of %d shipped bugs.\n%s", number, hits, total, misses.String())
	})
	for i, bug := range bugs {
		t.Run(bug.Title(), func(t *testing.T) {
			t.Parallel()
			caught[i] = catches(t, bug)
			judged[i] = true
			_, recorded := bug.CaughtBy()
			if caught[i] && !recorded {
				t.Error("the suite catches this bug, but internal/faults/shipped_record.go has it as missed")
			} else if !caught[i] && recorded {
				t.Error("the suite misses this bug, but internal/faults/shipped_record.go has it as caught")
			}
		})
	}
}

// catches reports whether the suite fails a server that has the bug. It ends the test if the suite
// gives no verdict.
func catches(t *testing.T, bug faults.Shipped) bool {
	t.Helper()
	// These two parts are the whole suite. The slow part is last, and the recorded checks go first.
	selections := [][]string{{"--skip", "bulk"}, {"--only", "bulk"}}
	if pattern, ok := bug.CaughtBy(); ok {
		selections = slices.Insert(selections, 0, []string{"--only", pattern})
	}
	for _, selection := range selections {
		run := runUntilFailure(t, bug.Origin.Profile, bug.Fault(), selection...)
		if run.session.ExitCode() == 0 {
			continue
		}
		for _, result := range run.exits(1).report().Results {
			if result.Status == reports.Fail {
				t.Logf("caught by %s: %s", result.ID, result.Message)
			}
		}
		return true
	}
	return false
}
