package faults

import (
	"strings"
	"testing"

	. "github.com/onsi/gomega"

	"github.com/pithos-api/pithos/spec"
)

// A misspelled requirement would keep a fault from ever being planted, and a misspelled title
// would switch its precondition off.
func TestTheTablesNameOnlyWhatExists(t *testing.T) {
	g := NewWithT(t)
	planted, operations := map[string]bool{}, map[string]bool{"*": true, Continue: true}
	for _, name := range spec.Names() {
		profile, err := spec.Load(name)
		g.Expect(err).To(Succeed())
		for _, op := range profile.Operations {
			operations[op.ID] = true
		}
		for _, fault := range All(profile) {
			planted[fault.Title()] = true
		}
	}

	for _, fault := range append(requirementFaults(), guideFaults()...) {
		g.Expect(planted[fault.Title()]).To(BeTrue(), "no profile plants %q", fault.Title())
		for op := range strings.FieldsSeq(fault.On) {
			g.Expect(operations[op]).To(BeTrue(), "%q is on the unknown operation %s", fault.Title(), op)
		}
	}
	for title := range preconditions {
		g.Expect(planted[title]).To(BeTrue(), "no fault has the title %q", title)
	}
}
