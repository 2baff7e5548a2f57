package api

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
)

// HTMLType is the type that Swift gives a reply unless it has a better one.
const HTMLType = "text/html; charset=UTF-8"

// Phrase is Swift's wording of an error, which its clients and tests match.
type Phrase struct {
	Text string

	// Plain says that Swift sends the text as text/plain, and not as text/html.
	Plain bool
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
func (r *Request) UsesPhrases() bool { return r.dialect.PhraseOf != nil }

// PhraseOf returns Swift's phrase for err. Its text is empty if Swift has none.
func (r *Request) PhraseOf(err error) Phrase {
	if phrased, ok := errors.AsType[phrasedError](err); ok {
		return phrased.Phrase
	}
	if !r.UsesPhrases() {
		return Phrase{}
	}
	return r.dialect.PhraseOf(err)
}

// maxExplanation is how many bytes of an explanation go into its header.
const maxExplanation = 1024

var unescapeQuotes = strings.NewReplacer(`\"`, `"`, `\\`, `\`)

// SetExplanation puts this server's own text of an error in a header, for a reply whose body has Swift's.
func (r *Request) SetExplanation(text string) {
	quoted := strconv.QuoteToASCII(text[:min(len(text), maxExplanation)])
	r.Set("X-Pithos-Error", unescapeQuotes.Replace(quoted[1:len(quoted)-1]))
}
