package target

import (
	"cmp"
	"encoding/json"
	"fmt"
	"html"
	"net/url"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/pithos-api/pithos/conformance/internal/wire"
)

// Hidden stands where a secret was.
const Hidden = "[hidden]"

// A secret shorter than this, such as the token "0000", may well be part of an
// innocent word, and is hidden only where it stands alone.
const distinctLength = 12

// A header's value that is shorter than this is no secret, but a check's malformed value, such as
// "//". Hiding it everywhere would garble the names in a report.
const learntLength = 3

// These bound what a session remembers, however many secrets and header names a server sends.
const (
	secretsLimit   = 16 << 20 // bytes of distinct secrets
	secretOverhead = 64       // bytes that each secret costs besides its text
	cachedNames    = 1000
	cachedNameMax  = 200
)

var secretHeader = regexp.MustCompile(`(?i)token$|-key(-2)?$|-pass$|secret|password|cookie|authorization|signature`)

// IsSecret reports whether a header's value must never be shown.
func IsSecret(name string) bool {
	return secretHeader.MatchString(name) && !strings.Contains(strings.ToLower(name), strings.ToLower(OwnKey))
}

// Secrets holds the keys and tokens that a session has seen, so that they can be hidden wherever a
// server repeats them.
type Secrets struct {
	mu     sync.Mutex
	values []string        // every spelling, longest first
	known  map[string]bool // each secret in its original spelling
	size   int             // of known, in bytes
	secret map[string]bool // by header name
}

// Secrets returns the session's secrets.
func (s *Session) Secrets() *Secrets { return s.secrets }

func newSecrets(config Config) *Secrets {
	s := &Secrets{known: map[string]bool{}, secret: map[string]bool{}}
	for _, value := range []string{config.Token, config.First.Key, config.Second.Key, config.Admin.Key} {
		s.add(value)
	}
	if config.Environment != nil {
		s.add(config.Environment.Key)
	}
	if proxy, err := url.Parse(config.Proxy); err == nil {
		password, _ := proxy.User.Password()
		s.add(password)
	}
	return s
}

// add remembers value, and the ways in which a URL, an HTML page, JSON or a quoted message would
// spell it.
func (s *Secrets) add(value string) {
	if value == "" || s.known[value] {
		return
	}
	s.known[value] = true
	s.size += len(value) + secretOverhead
	quoted := strconv.Quote(value)
	inJSON, _ := json.Marshal(value) // Marshalling a string cannot fail.
	for _, spelling := range []string{value, url.QueryEscape(value), html.EscapeString(value), quoted[1 : len(quoted)-1], string(inJSON[1 : len(inJSON)-1])} {
		i, found := slices.BinarySearchFunc(s.values, spelling, longestFirst)
		if !found {
			s.values = slices.Insert(s.values, i, spelling)
		}
	}
}

func longestFirst(a, b string) int { return cmp.Or(len(b)-len(a), strings.Compare(a, b)) }

func (s *Secrets) keep(value string) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.add(value)
}

// forget drops a key or a signature that the suite made, and that no report will show. Such a
// value has only one spelling.
func (s *Secrets) forget(value string) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if i, found := slices.BinarySearchFunc(s.values, value, longestFirst); found {
		s.values, s.size = slices.Delete(s.values, i, i+1), s.size-len(value)-secretOverhead
		delete(s.known, value)
	}
}

// learn remembers the secrets in a header. It returns an error if there is no room for them.
func (s *Secrets) learn(header wire.Header) error {
	s.mu.Lock()
	defer s.mu.Unlock()
	for _, f := range header {
		secret, seen := s.secret[f.Name]
		if !seen { // Cookies are not remembered, because one may change with every reply, and servers do not repeat cookies in text.
			secret = IsSecret(f.Name) && !strings.Contains(strings.ToLower(f.Name), "cookie")
			if len(s.secret) < cachedNames && len(f.Name) <= cachedNameMax {
				s.secret[strings.Clone(f.Name)] = secret
			}
		}
		if !secret || len(f.Value) < learntLength || s.known[f.Value] {
			continue
		}
		cost := len(f.Value) + secretOverhead
		if s.size+cost > secretsLimit {
			return fmt.Errorf("%w: the server has sent over %d bytes of tokens and keys, which the suite must remember to hide them", wire.ErrTooLarge, secretsLimit)
		}
		s.add(strings.Clone(f.Value))
	}
	return nil
}

// Hide returns text without the secrets.
func (s *Secrets) Hide(text string) string {
	s.mu.Lock()
	defer s.mu.Unlock()
	for _, value := range s.values {
		switch {
		case !strings.Contains(text, value):
		case len(value) >= distinctLength:
			text = strings.ReplaceAll(text, value, Hidden)
		default:
			text = hideWord(text, value)
		}
	}
	return text
}

func hideWord(text, word string) string {
	pieces := strings.Split(text, word)
	var out strings.Builder
	for i, before := range pieces[:len(pieces)-1] {
		after := pieces[i+1]
		out.WriteString(before)
		if before != "" && inWord(before[len(before)-1]) || after != "" && inWord(after[0]) {
			out.WriteString(word)
		} else {
			out.WriteString(Hidden)
		}
	}
	return out.String() + pieces[len(pieces)-1]
}

func inWord(b byte) bool { return '0' <= b && b <= '9' || 'a' <= b|0x20 && b|0x20 <= 'z' }

// SecretOwner says whose token or key a request carries.
type SecretOwner int

// The owners.
const (
	OwnedByNobody SecretOwner = iota // The request has no secret, or a made-up secret.
	OwnedByFirst
	OwnedBySecond
	OwnedByAdmin
)

func (s *Scratch) secretIn(req *request) SecretOwner {
	if admin := s.session.admin; admin != nil && req.login != nil && *req.login == *admin {
		return OwnedByAdmin
	}
	var firstKey, secondKey string
	if first := s.session.first; first != nil {
		firstKey = first.Key
	}
	if second := s.session.second; second != nil {
		secondKey = second.Key
		if req.login != nil && *req.login == *second { // The two users may have the same key.
			return OwnedBySecond
		}
	}
	if req.login != nil && req.login.Key == firstKey {
		return OwnedByFirst
	}
	header, second := req.Header, cmp.Or(s.second, &otherAccount{})
	switch cmp.Or(header.Get("X-Auth-Token"), header.Get("X-Auth-Key"), header.Get("X-Storage-Token"), header.Get("X-Service-Token")) {
	case "":
		return OwnedByNobody
	case req.token, firstKey:
		return OwnedByFirst
	case second.token, secondKey:
		return OwnedBySecond
	case s.adminToken:
		return OwnedByAdmin
	default:
		return OwnedByNobody
	}
}
