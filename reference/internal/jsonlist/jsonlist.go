// Package jsonlist decodes a JSON array an item at a time, and limits the length of strings,
// so that a caller can refuse a large body before it has taken up memory.
package jsonlist

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strings"
)

// Error says how a body differs from the JSON that was expected.
type Error string

func (e Error) Error() string { return string(e) }

// The errors for a body that is JSON, but not an array.
const (
	ErrObject   Error = "it cannot be a JSON object"
	ErrNotArray Error = "it must start with ["
)

// ItemError is an [Error] in the form of one item, whose JSON is well-formed.
type ItemError struct {
	Err Error

	// Field is the key whose value is wrong, or that is Unknown. It is empty if the item itself has the wrong type.
	Field   string
	Unknown bool
}

func (e ItemError) Error() string { return e.Err.Error() }
func (e ItemError) Unwrap() error { return e.Err }

// explainItem is Explain, and tells an ItemError from JSON that is malformed.
func explainItem(err error) error {
	if wrong, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		return ItemError{Err: Explain(err), Field: wrong.Field[strings.LastIndex(wrong.Field, ".")+1:]}
	}
	if field, unknown := strings.CutPrefix(err.Error(), "json: unknown field "); unknown { // Package json has no type for this error.
		return ItemError{Err: Explain(err), Field: strings.Trim(field[:min(len(field), maxErrorText)], `"`), Unknown: true}
	}
	return Explain(err)
}

// maxErrorText bounds an Error, which may quote the body.
const maxErrorText = 200

// Decode calls each with every item of the array in r. It returns an error from r or from each
// unchanged, and any other error as an [Error]. An unknown field is an error, since it is most
// likely misspelt.
func Decode[T any](r io.Reader, each func(T) error) error {
	source := &watchedReader{Reader: r}
	decoder := json.NewDecoder(source)
	decoder.DisallowUnknownFields()
	opening, err := decoder.Token()
	switch {
	case opening == json.Delim('{'):
		return ErrObject
	case err != nil:
		return cmp.Or[error](source.failure, Error("it must be JSON that starts with ["))
	case opening != json.Delim('['):
		return ErrNotArray
	}
	item := new(T)
	for decoder.More() {
		var zero T
		*item = zero
		if err := decoder.Decode(item); err != nil {
			return cmp.Or(source.failure, explainItem(err))
		}
		if err := each(*item); err != nil {
			return err
		}
	}
	if _, err := decoder.Token(); err != nil {
		return cmp.Or[error](source.failure, Explain(err))
	}
	if _, err := decoder.Token(); !errors.Is(err, io.EOF) || source.failure != nil {
		return cmp.Or[error](source.failure, Error("more follows its one value"))
	}
	return nil
}

// Explain rewords an error of package json for the client that sent the body.
func Explain(err error) Error {
	text := err.Error()
	if wrong, ok := errors.AsType[*json.UnmarshalTypeError](err); ok { // the original text names Go types
		field := wrong.Field[strings.LastIndex(wrong.Field, ".")+1:]
		text = fmt.Sprintf("%s cannot be a JSON %s", cmp.Or(field, "it"), wrong.Value)
	} else if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		text = "it ends too soon"
	}
	return Error(strings.ToValidUTF8(text[:min(len(text), maxErrorText)], ""))
}

// watchedReader records its reader's error, which the decoder may not pass on.
type watchedReader struct {
	io.Reader
	failure error
}

func (r *watchedReader) Read(p []byte) (int, error) {
	n, err := r.Reader.Read(p)
	if err != nil && err != io.EOF { // A wrapped EOF is a body cut short.
		r.failure = err
	}
	return n, err
}
