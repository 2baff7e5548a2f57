package target

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"net/http"
	"path"
	"strings"

	"github.com/pithos-api/pithos/conformance/internal/wire"
)

// The journal is an object that holds an [undoPlan]. It is stored before each POST to the account,
// so that `clean` can undo the POST if the run is killed. Its name is derived from the account's
// name, so `clean` finds it from any machine, even if the account cannot be listed.
const (
	journalPrefix = Prefix + "journal-"
	journalObject = "undo"

	// journalLimit is twice the most that a reply's header can hold.
	journalLimit = 2 << 20
)

// These start the lines of a journal, which is plain text because JSON cannot hold a
// value that is not UTF-8.
const (
	keepLine    = "keep "   // a header of the owner's
	removeLine  = "remove " // a batch of the suite's headers
	partialLine = "partial"
	endLine     = "end" // the last line, which shows that the journal is whole
)

func (s *Scratch) journal() Object {
	return s.wellKnown(journalPrefix).At(journalObject)
}

// wellKnown names a container that every run in the account names alike. The name includes a hash
// of the account, because in radosgw all accounts share one space of container names.
func (s *Scratch) wellKnown(prefix string) Container {
	account := sha256.Sum256([]byte(path.Base(s.session.storage.Path)))
	return s.Account().containerNamed(fmt.Sprintf("%s%x", prefix, account[:4]))
}

// writeJournal stores the plan, and returns it with [undoPlan.merges] filled in.
// Other users may have the right to read an account's objects but not its secret
// metadata, so secrets are stored only on a server that would otherwise lose them.
func (s *Scratch) writeJournal(plan undoPlan, retry *retrier) (undoPlan, *Response) {
	journal := s.journal()
	if reply := journal.Container.sendRetrying(retry, http.MethodPut); !reply.Succeeded() {
		return plan, reply
	}
	if plan.hasSecrets() && !plan.merges {
		var failed *Response
		plan.merges, failed = journal.Container.merges(retry)
		if failed != nil && isTransient(failed.Status, failed.Err) {
			return plan, failed
		}
	}
	return plan, journal.sendRetrying(retry, http.MethodPut, Header("Content-Type", "text/plain"), Data(plan.withoutNeedlessSecrets().text()))
}

// merges finds out whether a POST with ?update keeps the metadata that it leaves out. It
// experiments on one of the suite's containers, where nothing can be lost.
func (c Container) merges(retry *retrier) (_ bool, failed *Response) {
	first, second := OwnKey+"-First", OwnKey+"-Second"
	for _, key := range []string{first, second} {
		if reply := c.sendRetrying(retry, http.MethodPost, Unspecified(), RawQuery("update"), With(Metadata{key: "x"})); !reply.Succeeded() {
			return false, reply
		}
	}
	head := c.sendRetrying(retry, http.MethodHead)
	if !head.Succeeded() {
		return false, head
	}
	return head.Header.Has(c.Level.MetaPrefix()+first) && head.Header.Has(c.Level.MetaPrefix()+second), nil
}

func (s *Scratch) readJournal(retry *retrier) (undoPlan, error) {
	reply := s.journal().sendRetrying(retry, http.MethodGet, Unspecified())
	if !reply.Succeeded() {
		return undoPlan{}, errors.New(reply.Summary())
	}
	return parseJournal(reply.Body)
}

func (s *Scratch) removeJournal(retry *retrier) (leftovers []string) {
	_, leftovers = s.remove([]touchedContainer{{container: s.journal().Container, objects: map[string]bool{journalObject: true}}}, retry)
	return leftovers
}

func (p undoPlan) text() string {
	var lines []string
	for _, own := range []wire.Header{p.metadata, p.groups} {
		for _, f := range own {
			lines = append(lines, keepLine+f.Name+": "+f.Value)
		}
	}
	for _, batch := range p.added {
		lines = append(lines, removeLine+strings.Join(batch, " "))
	}
	if p.partial {
		lines = append(lines, partialLine)
	}
	return strings.Join(append(lines, endLine), "\n") + "\n"
}

// parseJournal accepts only what the suite could have written, since every line
// becomes part of a request.
func parseJournal(text string) (plan undoPlan, _ error) {
	malformed := errors.New("it is malformed")
	text, whole := strings.CutSuffix(text, endLine+"\n")
	if !whole || len(text) > journalLimit {
		return undoPlan{}, malformed
	}
	for line := range strings.Lines(text) {
		line = strings.TrimSuffix(line, "\n")
		field, keeps := strings.CutPrefix(line, keepLine)
		name, value, _ := strings.Cut(field, ": ")
		keeps = keeps && wire.IsHeaderName(name)
		switch {
		case keeps && isMetadata(name):
			plan.metadata = append(plan.metadata, wire.Field{Name: name, Value: value})
		case keeps && isGroup(name):
			plan.groups = append(plan.groups, wire.Field{Name: name, Value: value})
		case strings.HasPrefix(line, removeLine):
			batch := strings.Fields(line[len(removeLine):])
			for _, name := range batch {
				if !wire.IsHeaderName(name) || !isReserved(name) && !isTempURLKey(name) {
					return undoPlan{}, malformed
				}
			}
			plan.added = append(plan.added, batch)
		case line == partialLine:
			plan.partial = true
		default:
			return undoPlan{}, malformed
		}
	}
	return plan, nil
}
