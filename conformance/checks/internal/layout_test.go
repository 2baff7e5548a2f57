// These tests keep true the layout that ../README.md describes. They have a test binary to
// themselves, because Ginkgo builds its tree of specs only once in a process.
package internal_test

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"github.com/onsi/ginkgo/v2"
	"github.com/onsi/ginkgo/v2/types"
	. "github.com/onsi/gomega"

	_ "github.com/pithos-api/pithos/conformance/checks"
	"github.com/pithos-api/pithos/conformance/internal/harness"
	"github.com/pithos-api/pithos/spec"
)

const templates = "templates"

// allSpecs returns the specs of every profile, including those that the default profile lacks.
var allSpecs = sync.OnceValues(func() ([]types.SpecReport, error) {
	profile, err := spec.Load(spec.DefaultProfile)
	if err != nil {
		return nil, err
	}
	_, err = harness.Preview(profile)
	return ginkgo.PreviewSpecs("").SpecReports, err
})

// inFolder returns the last folder and the name of a file, as in "object/range.go".
func inFolder(file string) string {
	return filepath.Join(filepath.Base(filepath.Dir(file)), filepath.Base(file))
}

// registeringFile returns the file of a spec's outermost container.
func registeringFile(report types.SpecReport) string {
	return inFolder(append(report.ContainerHierarchyLocations, report.LeafNodeLocation)[0].FileName)
}

func TestACheckIsInTheFolderThatItsIDStartsWith(t *testing.T) {
	g := NewWithT(t)
	specs, err := allSpecs()
	g.Expect(specs, err).NotTo(BeEmpty())

	for _, report := range specs {
		for _, label := range report.Labels() {
			if id, ok := strings.CutPrefix(label, "requirement:"); ok {
				folder, _, _ := strings.Cut(id, ".")
				file := registeringFile(report)

				g.Expect(filepath.Dir(file)).To(Equal(folder), "%s has a check of %s", file, id)
			}
		}
	}
}

func TestAFolderHoldsOnlyChecks(t *testing.T) {
	g := NewWithT(t)
	specs, err := allSpecs()
	g.Expect(err).To(Succeed())
	hasChecks := map[string]bool{}
	for _, report := range specs {
		hasChecks[registeringFile(report)] = true
		hasChecks[inFolder(report.LeafNodeLocation.FileName)] = true
	}
	files, err := filepath.Glob("*/*.go")
	g.Expect(files, err).NotTo(BeEmpty())

	for _, file := range files {
		if filepath.Base(file) != "doc.go" {
			g.Expect(hasChecks[file]).To(BeTrue(), "%s registers no check: import its package in checks.go, or move it to the scaffolding", file)
		}
		if filepath.Dir(file) != templates {
			source, err := parser.ParseFile(token.NewFileSet(), file, nil, parser.SkipObjectResolution)
			g.Expect(err).To(Succeed())
			g.Expect(ast.FileExports(source)).To(BeFalse(), "%s exports a name: what several folders use belongs in the scaffolding", file)
		}
	}
}

// The command builds the tree of specs without Ginkgo, and must find the checks that `go test` finds.
func TestBothTreesHaveTheSameChecks(t *testing.T) {
	g := NewWithT(t)
	_, err := allSpecs()
	g.Expect(err).To(Succeed())
	outline := func(checks []harness.Check, err error) (lines []string) {
		g.Expect(checks, err).NotTo(BeEmpty())
		for _, c := range checks {
			lines = append(lines, fmt.Sprint(c.ID, c.Title, c.Features, c.Serial, c.OnlyMetadata))
		}
		return lines
	}

	ofGinkgo := outline(harness.Preview(harness.Profile()))

	g.Expect(outline(harness.Load(harness.Profile()))).To(Equal(ofGinkgo))
}
