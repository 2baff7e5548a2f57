package quirks

import (
	"cmp"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"

	. "github.com/onsi/gomega"
	"gopkg.in/yaml.v3"

	"github.com/pithos-api/pithos/spec/profiles"
)

// description has the parts of a profile's description that allow several answers.
type description struct {
	Paths        map[string]pathItem
	OtherMethods map[string][]string `yaml:"x-other-methods"`
	Components   struct {
		Responses        map[string]yaml.Node
		Headers, Schemas yaml.Node
	}
}

type pathItem struct {
	Head, Get, Put, Post, Delete, Options operation
	Additional                            map[string]operation `yaml:"additionalOperations"`
}

type operation struct {
	ID        string `yaml:"operationId"`
	Responses map[string]response
}

type response struct {
	Ref      string   `yaml:"$ref"`
	Outcomes []string `yaml:"x-outcomes"`
}

var descriptions = sync.OnceValues(func() (map[string]description, error) {
	all := map[string]description{}
	for _, name := range profiles.Names() {
		var d description
		text, err := profiles.Document(name)
		if err := cmp.Or(err, yaml.Unmarshal(text, &d)); err != nil {
			return nil, err
		}
		all[name] = d
	}
	return all, nil
})

type situation struct{ operation, outcome string }

// statuses returns the statuses that the description allows in each situation.
func (d description) statuses(g Gomega) map[situation][]int {
	allowed := map[situation][]int{}
	add := func(operation, status string, outcomes []string) {
		for _, outcome := range outcomes {
			code, err := strconv.Atoi(status)
			g.Expect(err).To(Succeed())
			allowed[situation{operation, outcome}] = append(allowed[situation{operation, outcome}], code)
		}
	}
	for status, outcomes := range d.OtherMethods {
		add("another method", status, outcomes)
	}
	for _, item := range d.Paths {
		for _, op := range slices.AppendSeq([]operation{item.Head, item.Get, item.Put, item.Post, item.Delete, item.Options}, maps.Values(item.Additional)) {
			for status, r := range op.Responses {
				if shared, isRef := d.Components.Responses[strings.TrimPrefix(r.Ref, "#/components/responses/")]; isRef {
					g.Expect(shared.Decode(&r)).To(Succeed())
				}
				add(op.ID, status, r.Outcomes)
			}
		}
	}
	return allowed
}

// rowsFor returns the rows that name a situation's operation or, if none does, those for any
// operation in an account.
func rowsFor(dialect string, s situation) (rows []int) {
	var general []int
	for i, a := range alternatives {
		switch {
		case !slices.Contains(a.dialects, dialect) || a.outcome != s.outcome:
		case a.operations == nil:
			general = append(general, i)
		case slices.Contains(a.operations, s.operation):
			rows = append(rows, i)
		}
	}
	if rows == nil && s.operation != "signIn" {
		return general
	}
	return rows
}

func TestTheOtherStatusesAreExactlyThoseOfTheDescriptions(t *testing.T) {
	g := NewWithT(t)
	all, err := descriptions()
	g.Expect(err).To(Succeed())
	g.Expect(slices.Collect(maps.Keys(all))).To(ConsistOf(allDialects))

	for dialect, d := range all {
		used := map[int]bool{}
		for s, allowed := range d.statuses(g) {
			// Other operations share their responses with the sign-in, but never have this outcome.
			if s.outcome == "no-credentials" && s.operation != "signIn" {
				continue
			}
			var given []int
			for _, i := range rowsFor(dialect, s) {
				row := alternatives[i]
				if row.operations != nil || slices.Contains(allowed, row.usual) {
					g.Expect(allowed).To(ContainElements(row.others), "%s does not allow these for %v", dialect, s)
					given, used[i] = append(append(given, row.usual), row.others...), true
				}
			}
			if len(allowed) > 1 {
				g.Expect(given).To(ContainElements(allowed), "the table lacks a status that %s allows for %v", dialect, s)
			}
		}
		for i, row := range alternatives {
			g.Expect(used[i]).To(Equal(slices.Contains(row.dialects, dialect)), "the row for %s, under %s", row.outcome, dialect)
		}
	}
}

// patternsIn adds every pattern below a node of a description, by the name of its header or schema.
func patternsIn(node *yaml.Node, name string, found map[string]string) {
	for i, child := range node.Content {
		switch isValue := node.Kind == yaml.MappingNode && i%2 == 1; {
		case isValue && node.Content[i-1].Value == "pattern":
			found[name] = child.Value
		case isValue && name == "":
			patternsIn(child, node.Content[i-1].Value, found)
		default:
			patternsIn(child, name, found)
		}
	}
}

func TestEveryPatternThatAllowsAnotherSpellingHasOne(t *testing.T) {
	g := NewWithT(t)
	header := func(name, value string) string {
		s := spellings[slices.IndexFunc(spellings, func(s spelling) bool { return s.header == name })]
		return s.respell(value)
	}
	listed := func(time string) string {
		return strings.TrimPrefix(string(respellTimes([]byte("<last_modified>"+time))), "<last_modified>")
	}
	respelt := map[string][2]string{
		"ETag":              {"9f", header("ETag", "9f")},
		"ContentRange":      {"bytes 0-1/5", header("Content-Range", "bytes 0-1/5")},
		"StaticLargeObject": {"True", header("X-Static-Large-Object", "True")},
		"VersionsEnabled":   {"False", header("X-Versions-Enabled", "False")},
		"QuotesETags":       {"True", header("X-Container-Rfc-Compliant-Etags", "True")},
		"ISODate":           {"2026-01-02T03:04:05.000006", listed("2026-01-02T03:04:05.000006")},
	}
	// The other patterns have one spelling for each value, or are of what only a client writes.
	// Two are left on purpose: hashes stay in lower case, as every known server writes them, and a
	// Timestamp keeps its five decimals, which the names of archived objects repeat.
	fixed := []string{
		"AcceptRanges", "BlockHashes", "HTTPDate", "Manifest", "ObjectHash", "ObjectPath", "StatusLine", "StorageUrl", "Timestamp", "UnsatisfiedRange", "VersionId", "Versioning",
	}

	all, err := descriptions()
	g.Expect(err).To(Succeed())
	seen := map[string]bool{}
	for dialect, d := range all {
		patterns := map[string]string{}
		patternsIn(&d.Components.Headers, "", patterns)
		patternsIn(&d.Components.Schemas, "", patterns)
		for name, pattern := range patterns {
			seen[name] = true
			if pair, isRespelt := respelt[name]; isRespelt {
				g.Expect(pair[1]).NotTo(Equal(pair[0]), name)
				g.Expect(pair[:]).To(HaveEach(Satisfy(regexp.MustCompile(pattern).MatchString)), "%s under %s", name, dialect)
			}
		}
	}
	g.Expect(slices.Sorted(maps.Keys(seen))).To(ConsistOf(slices.AppendSeq(fixed, maps.Keys(respelt))))
}
