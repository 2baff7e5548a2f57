package harness

import (
	"flag"
	"fmt"
	"strconv"
	"testing"

	"pgregory.net/rapid"
)

// Explore has rapid try a property on this many inputs, and shrink a failing input. It reports
// whether any input failed. The property must record the details itself.
func Explore(seed, inputs int, property func(*rapid.T)) (failed bool) {
	// rapid is set up through the flags of `go test`, which a command does not have.
	testing.Init()
	if !flag.Parsed() {
		_ = flag.CommandLine.Parse(nil)
	}
	for name, value := range map[string]string{
		// The seed is odd because rapid takes 0 to mean random. It is shifted because rapid would
		// try mostly the same inputs for adjacent seeds.
		"seed":       strconv.FormatUint(uint64(seed)<<20|1, 10),
		"checks":     strconv.Itoa(inputs),
		"steps":      "15",
		"shrinktime": "3s",
		"nofailfile": "true",
	} {
		if err := flag.Set("rapid."+name, value); err != nil {
			panic(fmt.Sprintf("setting up rapid: %v", err))
		}
	}
	t := &silentTest{}
	rapid.Check(t, property)
	return t.failed
}

// silentTest has only the methods that [rapid.Check] calls.
type silentTest struct {
	rapid.TB
	failed bool
}

func (*silentTest) Helper()                 {}
func (*silentTest) Name() string            { return "conformance" }
func (*silentTest) Log(...any)              {}
func (*silentTest) Logf(string, ...any)     {}
func (t *silentTest) Errorf(string, ...any) { t.failed = true }
func (t *silentTest) Failed() bool          { return t.failed }
func (*silentTest) FailNow()                {}
