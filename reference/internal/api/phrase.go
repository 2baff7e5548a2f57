package api

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/pithos-api/pithos/reference/internal/store"
)

// HTMLType is the type that Swift gives a reply unless it has a better one.
const HTMLType = "text/html; charset=UTF-8"

// Phrase is Swift's wording of an error, which its clients and tests match.
type Phrase struct {
	Text string

	// Plain says that Swift sends the text as text/plain, and not as text/html.
	Plain bool
}

// PhraseFor gives the phrase of an error, and of any error that wraps it.
type PhraseFor struct {
	Err error
	Phrase
}

type phrasedError struct {
	error
	Phrase
}

func (e phrasedError) Unwrap() error { return e.error }

// Saying returns err with a phrase that Swift sends as text/html. It returns nil if err is nil.
func Saying(err error, format string, args ...any) error {
	return withPhrase(err, Phrase{Text: fmt.Sprintf(format, args...)})
}

// SayingPlainly is Saying for a phrase that Swift sends as text/plain.
func SayingPlainly(err error, format string, args ...any) error {
	return withPhrase(err, Phrase{Text: fmt.Sprintf(format, args...), Plain: true})
}

func withPhrase(err error, phrase Phrase) error {
	if err == nil {
		return nil
	}
	return phrasedError{err, phrase}
}

// UsesPhrases reports whether the request's dialect words errors as Swift does.
func (r *Request) UsesPhrases() bool { return len(r.dialect.Phrases) > 0 }

// PhraseOf returns Swift's phrase for err. Its text is empty if Swift has none.
func (r *Request) PhraseOf(err error) Phrase {
	if phrased, ok := errors.AsType[phrasedError](err); ok {
		return phrased.Phrase
	}
	if long, ok := errors.AsType[store.LongNameError](err); ok {
		return Phrase{fmt.Sprintf("%s name length of %d longer than %d", NormalKey(long.Kind), long.Length, long.Limit), long.Kind == "object"}
	}
	for _, row := range r.dialect.Phrases {
		if errors.Is(err, row.Err) {
			return row.Phrase
		}
	}
	return Phrase{}
}

// maxExplanation is how many bytes of an explanation go into its header.
const maxExplanation = 1024

var unescapeQuotes = strings.NewReplacer(`\"`, `"`, `\\`, `\`)

// SetExplanation puts this server's own text of an error in a header, for a reply whose body has Swift's.
func (r *Request) SetExplanation(text string) {
	quoted := strconv.QuoteToASCII(text[:min(len(text), maxExplanation)])
	r.Set("X-Pithos-Error", unescapeQuotes.Replace(quoted[1:len(quoted)-1]))
}
