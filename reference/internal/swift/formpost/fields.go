package formpost

import (
	"io"
	"strings"

	"github.com/pithos-api/pithos/reference/internal/api"
	"github.com/pithos-api/pithos/reference/internal/exchange"
)

// The limits on a form's fields, which are read before the signature can be verified.
const (
	maxFields    = 100
	maxFieldSize = 4096
)

var errTooManyFields = api.BadRequest("a form can have %d fields of %d bytes", maxFields, maxFieldSize)

// fields are the values that a form has given so far. They apply to the files that follow them.
type fields struct {
	redirect, maxFileSize, maxFileCount, expires, signature string

	deleteAt, deleteAfter, contentType, encoding string

	count int
}

// read takes in one field. A field that it does not know is ignored.
func (f *fields) read(name string, value io.Reader) error {
	text, err := io.ReadAll(exchange.LimitReader(value, maxFieldSize, errTooManyFields))
	if err != nil {
		return err
	}
	f.count++
	if f.count > maxFields {
		return errTooManyFields
	}
	field := map[string]*string{
		"redirect": &f.redirect, "max_file_size": &f.maxFileSize, "max_file_count": &f.maxFileCount,
		"expires": &f.expires, "signature": &f.signature, "x_delete_at": &f.deleteAt, "x_delete_after": &f.deleteAfter,
		"content-type": &f.contentType, "content-encoding": &f.encoding,
	}[strings.ToLower(name)]
	if field == nil {
		return nil
	}
	*field = strings.TrimRight(string(text), "\r\n")
	return api.CheckText(name, *field)
}
