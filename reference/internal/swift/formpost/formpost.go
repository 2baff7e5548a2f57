// Package formpost stores the files of a signed HTML form, under the path that the form is sent to.
package formpost

import (
	"cmp"
	"errors"
	"fmt"
	"html"
	"io"
	"mime"
	"mime/multipart"
	"net/http"
	"strconv"
	"strings"

	"github.com/pithos-api/pithos/reference/internal/access"
	"github.com/pithos-api/pithos/reference/internal/api"
	"github.com/pithos-api/pithos/reference/internal/exchange"
	"github.com/pithos-api/pithos/reference/internal/store"
	"github.com/pithos-api/pithos/reference/internal/swift/internal/deleteat"
	"github.com/pithos-api/pithos/reference/internal/swift/internal/signature"
)

// The messages of a redirect, which are Swift's.
const (
	noFiles      = "no files to process"
	tooManyFiles = "max file count exceeded"
)

var errFileTooLarge = invalid("max_file_size exceeded", "max_file_size exceeded")

// invalid returns a 400 with this server's explanation and Swift's phrase.
func invalid(explanation, phrase string) error {
	return api.SayingPlainly(api.BadRequest("%s", explanation), "FormPost: %s", phrase)
}

// New returns the extension.
func New() api.Extension {
	isForm := func(r *api.Request) bool { return r.FormBoundary() != "" }
	return api.Extension{
		Routes: []api.Route{{At: api.Account | api.Container | api.Object, Method: "POST", When: isForm, SkipForCredentials: true, Needs: api.NoToken, Handle: post}},
		Info: api.Info("formpost", struct {
			Digests []string `json:"allowed_digests"`
		}{signature.Digests()}),
	}
}

// upload is one form that is being read.
type upload struct {
	*api.Request
	fields
	parts *exchange.Form
	files int
}

func post(r *api.Request) error {
	body, err := r.Body()
	if err != nil {
		return err
	}
	u := upload{Request: r, parts: exchange.NewForm(body, r.FormBoundary())}
	for {
		part, err := u.parts.Next()
		switch {
		case err != nil && u.count == 0 && u.files == 0:
			return api.SayingPlainly(err, "FormPost: invalid starting boundary")
		case err != nil:
			return err
		case part == nil && u.files == 0:
			return u.answer(http.StatusBadRequest, noFiles)
		case part == nil:
			return u.answer(http.StatusCreated, "")
		}
		// Part.FileName would drop the folders of a name.
		_, names, _ := mime.ParseMediaType(part.Header.Get("Content-Disposition"))
		if names["filename"] == "" {
			err = u.read(names["name"], u.parts.Data())
		} else {
			err = u.takeFile(names["filename"], part)
		}
		if err != nil {
			return err
		}
	}
}

// takeFile stores one file. If that fails, it answers the form or returns the refusal.
func (u *upload) takeFile(filename string, part *multipart.Part) error {
	if err := u.verify(); err != nil {
		return err
	}
	maxCount, countErr := strconv.Atoi(cmp.Or(u.maxFileCount, "0"))
	maxSize, sizeErr := strconv.ParseInt(cmp.Or(u.maxFileSize, "0"), 10, 64)
	if countErr != nil {
		return invalid("max_file_count must be a whole number", "max_file_count not an integer")
	} else if sizeErr != nil {
		return invalid("max_file_size must be a whole number", "max_file_size not an integer")
	}
	u.files++
	if u.files > maxCount {
		return u.answer(http.StatusBadRequest, tooManyFiles)
	}

	err := u.storeFile(filename, part, exchange.LimitReader(u.parts.Data(), maxSize, errFileTooLarge))
	if err == nil {
		return nil
	}
	status, text := u.Explain(err)
	if u.redirect == "" || status >= http.StatusInternalServerError {
		return err
	}
	if u.UsesPhrases() && !errors.Is(err, errFileTooLarge) { // Swift's redirect has only the status of a refused upload.
		u.SetExplanation(text)
		text = ""
	}
	return u.answer(status, text)
}

// verify checks the signature against the fields so far. Each file is judged by the
// fields that came before it, and not by any earlier signature.
func (u *upload) verify() error {
	expires, err := strconv.ParseInt(cmp.Or(u.expires, "0"), 10, 64)
	if err != nil {
		return invalid("expires must be a Unix time", "expired not an integer")
	}
	if expires <= u.Began.Unix() {
		return signature.Refusal(u.Request, fmt.Errorf("%w: the form has expired", access.ErrSignature), "FormPost: Form Expired")
	}
	var messages []string
	for _, signedPath := range signature.Paths(u.Request, u.PathBelowRoot()) {
		lines := []string{signedPath, u.redirect, cmp.Or(u.maxFileSize, "0"), cmp.Or(u.maxFileCount, "0"), u.expires}
		messages = append(messages, strings.Join(lines, "\n"))
	}
	err = signature.Accept(u.Request, u.signature, messages, false)
	if errors.Is(err, access.ErrSignature) {
		return signature.Refusal(u.Request, err, "FormPost: Invalid Signature")
	}
	return err
}

func (u *upload) storeFile(filename string, part *multipart.Part, data io.Reader) (err error) {
	p := u.Path
	p.Object += filename

	opts := store.PutOptions{WriteOptions: u.WriteOptions(p.Account)}
	opts.ContentType = cmp.Or(u.contentType, part.Header.Get("Content-Type"), u.GuessType(filename))
	opts.Encoding = cmp.Or(u.encoding, part.Header.Get("Content-Encoding"))
	opts.Expires, err = deleteat.Parse(u.deleteAt, u.deleteAfter, u.Began)
	if errors.Is(err, deleteat.ErrNotANumber) && u.deleteAfter != "" {
		return api.SayingPlainly(err, "FormPost: x_delete_after not an integer: Number of seconds required.")
	} else if errors.Is(err, deleteat.ErrNotANumber) {
		return api.SayingPlainly(err, "FormPost: x_delete_at not an integer: Unix timestamp required.")
	}
	err = cmp.Or(err, p.Validate(), api.CheckHeaderValue("Content-Type", opts.ContentType), api.CheckHeaderValue("Content-Encoding", opts.Encoding))
	if err != nil {
		return err
	}
	_, err = u.Store().Put(u.Ctx, p, data, opts)
	return err
}

// asPhrase has what Swift adds to the status line for each message, where there is no redirect.
var asPhrase = map[string]string{noFiles: "\r\nFormPost: No Files To Process", tooManyFiles: "\r\nFormPost: Max File Count Exceeded"}

// answer writes the form's outcome, and returns [api.ErrAnswered]. It redirects only to a URL that was signed.
func (u *upload) answer(status int, message string) error {
	u.DrainBeforeClose(status != http.StatusCreated)
	if u.redirect == "" || u.verify() != nil {
		u.SetPlainText(strings.TrimSpace(exchange.StatusLine(status) + "\r\n" + message))
		if u.UsesPhrases() {
			u.SetBody("text/plain", []byte(exchange.StatusLine(status)+asPhrase[message]))
		}
		u.SetStatus(status)
		return api.ErrAnswered
	}
	separator := "?"
	if strings.Contains(u.redirect, "?") {
		separator = "&"
	}
	location := fmt.Sprintf("%s%sstatus=%d&message=%s", u.redirect, separator, status, api.EscapePath(message))
	u.Set("Location", location)
	u.SetBody("text/html; charset=utf-8", []byte("<p>Continue at "+html.EscapeString(location)+"</p>\n"))
	u.SetStatus(http.StatusSeeOther)
	return api.ErrAnswered
}
