// Package bounded limits the replies that the conformance suite parses. A decoder
// needs hundreds of bytes for each item of a document, however short the item is, so
// these functions count the items before anything is decoded.
package bounded

import (
	"errors"
	"fmt"
	"strings"
)

const (
	// MaxBytes is the longest JSON, XML or text document.
	MaxBytes = 16 << 20

	// MaxItems is the most values, elements and attributes, or lines in a document.
	// It allows 25 fields in each entry of a listing of 10,000.
	MaxItems = 250_000

	// MaxDigits is the longest number. Schema validation uses exact arithmetic, whose
	// cost grows with the number's digits and with its exponent.
	MaxDigits = 100

	maxExponentDigits = 2
)

// errExceeded marks a document that is beyond the limits.
var errExceeded = errors.New("it is too large to parse")

func checkSize(document string) error {
	if len(document) > MaxBytes {
		return fmt.Errorf("%w: over %d bytes", errExceeded, MaxBytes)
	}
	return nil
}

func checkCount(count int, items string) error {
	if count > MaxItems {
		return fmt.Errorf("%w: over %d %s", errExceeded, MaxItems, items)
	}
	return nil
}

// Text returns an error if plain text has too many bytes or lines.
func Text(document string) error {
	if err := checkSize(document); err != nil {
		return err
	}
	return checkCount(strings.Count(document, "\n"), "lines")
}

// XML returns an error if a document has too many bytes, or too many elements and
// attributes. It takes every "=" for an attribute, because encoding/xml reads all of
// a tag's attributes before a caller could count them.
func XML(document string) error {
	if err := checkSize(document); err != nil {
		return err
	}
	count := strings.Count(document, "<") - strings.Count(document, "</") + strings.Count(document, "=")
	return checkCount(count, "elements and attributes")
}

// JSON returns an error if a document has too many bytes or values, or too large a
// number. It leaves errors of syntax to the decoder.
func JSON(document string) error {
	if err := checkSize(document); err != nil {
		return err
	}
	values := 0
	for i := 0; i < len(document); i++ {
		switch c := document[i]; {
		case c == '"':
			i = closingQuote(document, i)
		case c == ',' || c == '[' || c == '{': // One of these comes before each value in an array or object.
			values++
		case '0' <= c && c <= '9':
			length := len(document[i:]) - len(strings.TrimLeft(document[i:], "0123456789.eE+-"))
			if !isModest(document[i : i+length]) {
				return fmt.Errorf("%w: a number has over %d digits, or its exponent over %d", errExceeded, MaxDigits, maxExponentDigits)
			}
			i += length - 1
		}
	}
	return checkCount(values, "values")
}

// closingQuote returns the position of the quote that ends the string at start, or a
// position past the document if there is none.
func closingQuote(document string, start int) int {
	i := start + 1
	for i < len(document) && document[i] != '"' {
		if document[i] == '\\' {
			i++
		}
		i++
	}
	return i
}

func isModest(number string) bool {
	e := strings.IndexAny(number, "eE")
	return len(number) <= MaxDigits && (e < 0 || len(strings.TrimLeft(number[e+1:], "+-0")) <= maxExponentDigits)
}
