// Package message reads and writes the JSON bodies of the identity services.
package message

import (
	"cmp"
	"encoding/json"
	"errors"
	"io"
	"mime"
	"strings"

	"github.com/pithos-api/pithos/reference/internal/api"
	"github.com/pithos-api/pithos/reference/internal/exchange"
)

// maxBody is Keystone's default limit.
const maxBody = 112 << 10

// ErrNoBody reports a request whose body is missing or empty.
var ErrNoBody = api.BadRequest("the body is empty, and must be a JSON object")

// Read decodes the request's body. Its errors never quote the body, which holds secrets.
func Read[Body any](r *api.Request) (body Body, _ error) {
	text, err := readAll(r)
	if err != nil {
		return body, err
	}
	err = json.Unmarshal(text, &body)
	if mismatch, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		kind, _, _ := strings.Cut(mismatch.Value, " ") // A number is followed by its digits.
		return body, api.BadRequest("%s cannot be a JSON %s", cmp.Or(mismatch.Field, "the body"), kind)
	}
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		return body, api.BadRequest("the body is not JSON: the mistake is at byte %d", syntax.Offset)
	}
	return body, err
}

func readAll(r *api.Request) ([]byte, error) {
	tooLarge := api.TooLarge("the body has over %d bytes", maxBody)
	switch {
	case !r.HasBody():
		return nil, ErrNoBody
	case r.ContentLength() > maxBody:
		return nil, tooLarge
	}
	body, err := r.RawBody()
	if err != nil {
		return nil, err
	}
	text, err := io.ReadAll(exchange.LimitReader(body, maxBody, tooLarge))
	if err == nil && len(text) == 0 {
		return nil, ErrNoBody
	}
	return text, err
}

// RequireJSONType refuses a body that is declared to be something other than JSON.
func RequireJSONType(r *api.Request) error {
	declared := r.Header("Content-Type")
	if mediaType, _, _ := mime.ParseMediaType(declared); declared != "" && mediaType != "application/json" {
		return api.BadRequest("send the body with Content-Type: application/json")
	}
	return nil
}

// Send answers with a JSON body, which no cache may keep.
func Send[Body any](r *api.Request, status int, body Body) error {
	text, err := json.Marshal(body)
	if err != nil {
		return err
	}
	r.Set("Cache-Control", "no-store")
	r.Set("X-Content-Type-Options", "nosniff")
	r.SetBody("application/json", append(text, '\n'))
	return r.Reply(status)
}

// At returns an entry point's condition for one path, with a last slash or without.
func At(path string) func(string) bool {
	return func(asked string) bool { return strings.TrimSuffix(asked, "/") == path }
}
