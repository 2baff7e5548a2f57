package api

import (
	"cmp"
	"fmt"
	"html"
	"io"
	"mime"
	"mime/multipart"
	"net/url"
	"strconv"
	"strings"

	"github.com/valyala/fasthttp"

	"github.com/pithos-api/pithos/reference/internal/store"
)

// The limits of a form's fields, which are read before anything is verified.
const (
	maxFormFields = 100
	maxFormValue  = 4096
)

var (
	errBadForm      = fmt.Errorf("%w: the form cannot be read", errBadRequest)
	errFileTooLarge = fmt.Errorf("%w: max_file_size exceeded", errBadRequest)
)

// form is the fields that have arrived so far. They apply to the files after them.
type form struct {
	redirect, maxFileSize, maxFileCount, expires, signature string

	deleteAt, deleteAfter, contentType, encoding string

	fields, files int
}

func (f *form) read(name string, value io.Reader) error {
	tooMuch := fmt.Errorf("%w: a form can have %d fields of %d bytes", errBadRequest, maxFormFields, maxFormValue)
	text, err := io.ReadAll(&cappedReader{value, maxFormValue, tooMuch})
	if f.fields++; err != nil || f.fields > maxFormFields {
		return cmp.Or(err, tooMuch)
	}
	into := map[string]*string{
		"redirect": &f.redirect, "max_file_size": &f.maxFileSize, "max_file_count": &f.maxFileCount,
		"expires": &f.expires, "signature": &f.signature, "x_delete_at": &f.deleteAt, "x_delete_after": &f.deleteAfter,
		"content-type": &f.contentType, "content-encoding": &f.encoding,
	}[strings.ToLower(name)]
	if into == nil {
		return nil
	}
	*into = strings.TrimRight(string(text), "\r\n")
	return requireText(name, *into)
}

// formBoundary returns "" unless the request is a form.
func (c *call) formBoundary() string {
	if mediaType, params, _ := mime.ParseMediaType(c.header("Content-Type")); mediaType == "multipart/form-data" {
		return params["boundary"]
	}
	return ""
}

// postForm stores each file under the request's path, which the signature covers.
func (c *call) postForm() error {
	body, err := c.body()
	if err != nil {
		return err
	}
	var f form
	parts := newFormParts(body, c.formBoundary())
	for {
		part, err := parts.next()
		if err != nil {
			return err
		}
		if part == nil {
			break
		}
		// Not Part.FileName, which drops the folders of a name.
		_, names, _ := mime.ParseMediaType(part.Header.Get("Content-Disposition"))
		if names["filename"] == "" {
			err = f.read(names["name"], &decodedReader{part, errBadForm})
		} else if done, refusal := c.takeFile(&f, names["filename"], part); done {
			return refusal
		}
		if err != nil {
			return err
		}
	}
	if f.files == 0 {
		return c.answerForm(f, fasthttp.StatusBadRequest, "no files to process")
	}
	return c.answerForm(f, fasthttp.StatusCreated, "")
}

// takeFile stores one file. If done, the form has failed, and err or the reply says so.
func (c *call) takeFile(f *form, filename string, part *multipart.Part) (done bool, err error) {
	if err := c.verifyForm(*f); err != nil {
		return true, err
	}
	maxCount, countErr := strconv.Atoi(cmp.Or(f.maxFileCount, "0"))
	maxSize, sizeErr := strconv.ParseInt(cmp.Or(f.maxFileSize, "0"), 10, 64)
	if countErr != nil || sizeErr != nil {
		return true, fmt.Errorf("%w: max_file_count and max_file_size must be whole numbers", errBadRequest)
	}
	if f.files++; f.files > maxCount {
		return true, c.answerForm(*f, fasthttp.StatusBadRequest, "max file count exceeded")
	}

	err = c.storeFile(*f, filename, part, &cappedReader{&decodedReader{part, errBadForm}, maxSize, errFileTooLarge})
	if err == nil {
		return false, nil
	}
	status, text := c.dialect.explain(err)
	if f.redirect == "" || status >= fasthttp.StatusInternalServerError {
		return true, err
	}
	return true, c.answerForm(*f, status, text)
}

func (c *call) verifyForm(f form) error {
	expires, err := strconv.ParseInt(cmp.Or(f.expires, "0"), 10, 64)
	if err != nil {
		return fmt.Errorf("%w: expires must be a Unix time", errBadRequest)
	}
	if expires <= c.began.Unix() {
		return fmt.Errorf("%w: the form has expired", errSignature)
	}
	below, _ := url.PathUnescape(strings.TrimPrefix(c.rawPath(), c.root)) // routing has read it
	var messages []string
	for _, signed := range c.signedPaths(below) {
		messages = append(messages, strings.Join([]string{signed, f.redirect, cmp.Or(f.maxFileSize, "0"), cmp.Or(f.maxFileCount, "0"), f.expires}, "\n"))
	}
	// Each file stands on the fields that came before it, and on no earlier signature.
	c.caller.signed, c.Store = new(signedRequest), c.Options.Store
	return c.enforce(c.caller.signed.verify(c.path, f.signature, messages))
}

func (c *call) storeFile(f form, filename string, part *multipart.Part, data io.Reader) (err error) {
	p := c.path
	p.Object += filename

	d := store.PutOptions{WriteOptions: c.termsIn(p.Account)}
	d.ContentType = cmp.Or(f.contentType, part.Header.Get("Content-Type"), GuessType(filename))
	d.Encoding = cmp.Or(f.encoding, part.Header.Get("Content-Encoding"))
	d.Expires, err = c.expiry(f.deleteAt, f.deleteAfter)
	if err := cmp.Or(err, p.Validate(), requireHeader("Content-Type", d.ContentType), requireHeader("Content-Encoding", d.Encoding)); err != nil {
		return err
	}
	_, err = c.Store.Put(c.ctx, p, data, d)
	return err
}

// answerForm redirects only to a URL that was signed.
func (c *call) answerForm(f form, status int, message string) error {
	c.expectMore(status != fasthttp.StatusCreated)
	if f.redirect == "" || c.verifyForm(f) != nil {
		c.set("Content-Type", plain.contentType())
		c.set("X-Content-Type-Options", "nosniff")
		c.http.SetBodyString(strings.TrimSpace(statusLine(status) + "\r\n" + message))
		return c.finish(status)
	}
	separator := "?"
	if strings.Contains(f.redirect, "?") {
		separator = "&"
	}
	location := fmt.Sprintf("%s%sstatus=%d&message=%s", f.redirect, separator, status, escapePath(message))
	c.set("Location", location)
	c.set("Content-Type", "text/html; charset=utf-8")
	c.http.SetBodyString("<p>Continue at " + html.EscapeString(location) + "</p>\n")
	return c.finish(fasthttp.StatusSeeOther)
}
