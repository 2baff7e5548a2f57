package setup

import (
	"io"
	"mime/multipart"
	"net/textproto"
	"strings"

	. "github.com/pithos-api/pithos/conformance/internal/target"
)

// FormField is the field of a form from which Pithos takes an object's data.
const FormField = "X-Object-Data"

// FormPart is a field of an HTML form. It is a file if File is set.
type FormPart struct{ Field, File, Type, Data string }

// Form sends the body that a browser makes for a form.
func Form(parts ...FormPart) Option {
	var body strings.Builder // Writes to a Builder never fail.
	w := multipart.NewWriter(&body)
	for _, p := range parts {
		if p.File == "" {
			_ = w.WriteField(p.Field, p.Data)
			continue
		}
		file, _ := w.CreatePart(textproto.MIMEHeader{
			"Content-Disposition": {multipart.FileContentDisposition(p.Field, p.File)}, "Content-Type": {p.Type},
		})
		_, _ = io.WriteString(file, p.Data)
	}
	_ = w.Close()
	return All(Header("Content-Type", w.FormDataContentType()), Data(body.String()))
}

// FileForm sends a form with one file.
func FileForm(field, data string) Option {
	return Form(FormPart{Field: field, File: "file.txt", Type: "audio/x-test", Data: data})
}

// FormTerms are the values that the signature of a Swift form covers.
type FormTerms struct{ Path, Redirect, MaxSize, MaxCount, Expires string }

// SignForm returns the hidden fields of a Swift form, with their signature.
func (s Signer) SignForm(t FormTerms) []FormPart {
	signature := scratch.Sign(HMACInput{
		Key: s.Key, Digest: scratch.Digest(scratch.Info().Forms),
		Message: strings.Join([]string{t.Path, t.Redirect, t.MaxSize, t.MaxCount, t.Expires}, "\n"),
	})
	return []FormPart{
		{Field: "redirect", Data: t.Redirect}, {Field: "max_file_size", Data: t.MaxSize}, {Field: "max_file_count", Data: t.MaxCount},
		{Field: "expires", Data: t.Expires}, {Field: "signature", Data: signature},
	}
}
