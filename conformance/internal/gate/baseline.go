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

	// Intermittent is true if the check may also pass without making the entry stale.
	Intermittent bool
}

// intermittentMark comes before the id, where it cannot be mistaken for the start of a reason.
const intermittentMark = "intermittent"

// String returns the entry as a line of a baseline.
func (e Entry) String() string {
	if e.Intermittent {
		return intermittentMark + " " + e.ID + "  " + e.Reason
	}
	return e.ID + "  " + e.Reason
}

// parseEntry reads the words of a line, of which there is at least one.
func parseEntry(line int, words []string) Entry {
	intermittent := len(words) > 1 && strings.EqualFold(strings.TrimSuffix(words[0], ":"), intermittentMark)
	if intermittent {
		words = words[1:]
	}
	return Entry{
		Line: line, ID: strings.TrimSuffix(words[0], ":"), Reason: strings.TrimLeft(strings.Join(words[1:], " "), "# "),
		Intermittent: intermittent,
	}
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

// ParseBaseline reads lines of "ID REASON" or "intermittent ID REASON", blank lines, and lines that
// start with "#".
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
		entry := parseEntry(i+1, words)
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
// not stale, with their reasons and marks.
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
		text.WriteString(entry.String() + "\n")
	}
	return text.String()
}
