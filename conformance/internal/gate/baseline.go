package gate

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/pithos-api/pithos/reports"
)

// Baseline is the failures that a server is known to have.
type Baseline []Entry

// Entry is one line of a baseline.
type Entry struct {
	Line int

	// ID is a result's id, or a prefix of ids followed by "*".
	ID     string
	Reason string
}

func (e Entry) covers(id string) bool {
	start, open := strings.CutSuffix(e.ID, "*")
	return id == e.ID || open && strings.HasPrefix(id, start)
}

func (b Baseline) find(id string) (Entry, bool) {
	i := slices.IndexFunc(b, func(e Entry) bool { return e.covers(id) })
	if i < 0 {
		return Entry{}, false
	}
	return b[i], true
}

// entryID allows a "*" only after the slash, so that one entry cannot hide several requirements.
var entryID = regexp.MustCompile(`^[a-z][-a-z.]*/([-\w.]+\*?|\*)$`)

// ParseBaseline reads lines of "ID REASON", blank lines, and lines that start with "#".
func ParseBaseline(file []byte) (baseline Baseline, err error) {
	decoded, _, err := transform.Bytes(unicode.BOMOverride(transform.Nop), file)
	if err != nil {
		return nil, err
	}
	text := strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(string(decoded))
	for i, line := range strings.Split(text, "\n") {
		words := strings.Fields(line)
		if len(words) == 0 || strings.HasPrefix(words[0], "#") {
			continue
		}
		entry := Entry{i + 1, strings.TrimSuffix(words[0], ":"), strings.TrimLeft(strings.Join(words[1:], " "), "# ")}
		first := slices.IndexFunc(baseline, func(e Entry) bool { return e.ID == entry.ID })
		switch {
		case !utf8.ValidString(line) || strings.ContainsAny(line, "\x00\ufffd"):
			return nil, fmt.Errorf("line %d is not UTF-8 text: save the file as UTF-8", entry.Line)
		case strings.Contains(line, "\x1b"):
			return nil, fmt.Errorf("line %d has a terminal's escape codes: remove them", entry.Line)
		case !entryID.MatchString(entry.ID):
			return nil, fmt.Errorf("line %d: %q is not an id such as object.range.suffix/one-byte or object.range.suffix/*", entry.Line, entry.ID)
		case entry.Reason == "":
			return nil, fmt.Errorf("line %d: %s needs a reason after it", entry.Line, entry.ID)
		case first >= 0:
			return nil, fmt.Errorf("line %d: %s is already on line %d", entry.Line, entry.ID, baseline[first].Line)
		}
		baseline = append(baseline, entry)
	}
	return baseline, nil
}

// NextBaseline returns a baseline under which the run would pass. It keeps the entries that are
// not stale, with their reasons.
func (t *Tally) NextBaseline() string {
	entries := slices.DeleteFunc(slices.Clone(t.Baseline), func(e Entry) bool { return t.staleReason(e) != "" })
	for _, r := range t.report.Results {
		if r.Status == reports.Fail && r.Requirement != reports.BaselineRequirement {
			entries = append(entries, Entry{ID: r.ID, Reason: cmp.Or(r.Headline(), "fails")})
		}
	}
	slices.SortFunc(entries, func(a, b Entry) int { return strings.Compare(a.ID, b.ID) })

	var text strings.Builder
	text.WriteString("# Known failures: an id, then why it fails.\n")
	for _, entry := range entries {
		text.WriteString(entry.ID + "  " + entry.Reason + "\n")
	}
	return text.String()
}
