package target

import (
	"fmt"
	"net/http"
	"net/url"
	"regexp"
	"strings"
	"sync"
)

// A server with name_check states in /info which paths it refuses. A check that names such a
// container or object is skipped at its next request. Waiting for a request to that very path would
// be too late: a copy or an archive can make an object that no DELETE then reaches.

// nameGuard is what a scratch space knows about the refused names of its check.
type nameGuard struct {
	mu      sync.Mutex
	refusal string // refusal says why the server refuses the first such name.
	off     bool
}

// AllowRefusedNames lets the check use names that /info says the server refuses.
func (s *Scratch) AllowRefusedNames() {
	s.names.mu.Lock()
	defer s.names.mu.Unlock()
	s.names.off = true
}

func (r Resource) noteName() {
	refusal := r.nameRefusal()
	if refusal == "" {
		return
	}
	guard := &r.scratch.names
	guard.mu.Lock()
	defer guard.mu.Unlock()
	if guard.refusal == "" {
		guard.refusal = refusal
	}
}

func (s *Scratch) skipForRefusedName() {
	s.names.mu.Lock()
	refusal, off := s.names.refusal, s.names.off
	s.names.mu.Unlock()
	if refusal != "" && !off && !s.concurrent.Load() {
		s.Skip("the check uses a name that the server's /info rules out: name_check refuses " + refusal)
	}
}

// deleteDespiteItsName removes an object that name_check lets no DELETE reach. The server itself may
// have named it, as it names archived versions. A bulk delete has the name in its body.
func (o Object) deleteDespiteItsName(retry *retrier) {
	if session := o.scratch.session; !session.infoHas("name_check") || !session.infoHas("bulk_delete") {
		return
	}
	account := Resource{scratch: o.scratch, Level: AccountLevel, other: o.other}
	account.sendRetrying(retry, http.MethodPost, Unspecified(), Query("bulk-delete", "1"), Header("Content-Type", "text/plain"), Data(o.Relative()+"\n"))
}

// nameRefusal returns what in the resource's path the server refuses, or "".
func (r Resource) nameRefusal() string {
	rules := r.scratch.session.info.NameCheck
	if rules.Characters+rules.Pattern == "" && rules.Length == 0 || r.path == "" {
		return ""
	}
	path := unescapeLeniently(r.path)
	if r.Level != BesideLevel {
		path = Resource{scratch: r.scratch, other: r.other}.SignedPath() + path
	}
	switch at := strings.IndexAny(path, rules.Characters); {
	case at >= 0:
		return fmt.Sprintf("the character %.1q", path[at:])
	case rules.Length > 0 && len(path) > rules.Length:
		return fmt.Sprintf("a path of over %d bytes", rules.Length)
	case r.scratch.MatchesRefusedPattern(path):
		return fmt.Sprintf("a path that matches %q", rules.Pattern)
	}
	return ""
}

// compiledPatterns maps a pattern of /info to its *regexp.Regexp, which is nil if Go cannot read it.
var compiledPatterns sync.Map

// MatchesRefusedPattern reports whether a path matches the pattern of name_check. The pattern is
// Python's, and matches nothing if it uses syntax that Go lacks.
func (s *Scratch) MatchesRefusedPattern(path string) bool {
	pattern := s.session.info.NameCheck.Pattern
	known, ok := compiledPatterns.Load(pattern)
	if !ok {
		known, _ = regexp.Compile(pattern)
		compiledPatterns.Store(pattern, known)
	}
	compiled, _ := known.(*regexp.Regexp)
	return pattern != "" && compiled != nil && compiled.MatchString(path)
}

// unescapeLeniently leaves a path with a malformed escape as it is.
func unescapeLeniently(escaped string) string {
	if plain, err := url.PathUnescape(escaped); err == nil {
		return plain
	}
	return escaped
}
