package spec

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"regexp"
	"strings"
	"sync"

	"github.com/getkin/kin-openapi/openapi3"
	"github.com/santhosh-tekuri/jsonschema/v6"
	"github.com/santhosh-tekuri/jsonschema/v6/kind"
	"golang.org/x/text/language"
	"golang.org/x/text/message"

	"github.com/pithos-api/pithos/spec/bounded"
)

// schemas compiles a document's schemas, each once and only when it is needed.
// kin-openapi's own validator either skips patternProperties or compiles on
// every call, so this uses the library beneath it.
type schemas struct {
	components func() (any, error)
	byRef      map[*openapi3.SchemaRef]*schema
}

func newSchemas(doc *openapi3.T) *schemas {
	named := cmp.Or(doc.Components, &openapi3.Components{}).Schemas
	return &schemas{
		components: sync.OnceValues(func() (any, error) { return asJSON(openapi3.Components{Schemas: named}) }),
		byRef:      map[*openapi3.SchemaRef]*schema{},
	}
}

type schema struct {
	*openapi3.Schema
	compiled func() (*jsonschema.Schema, error)

	mu    sync.Mutex
	valid map[string]bool // valid holds some short texts that the schema has accepted.
}

func (s *schemas) of(ref *openapi3.SchemaRef) *schema {
	if ref != nil && s.byRef[ref] == nil {
		s.byRef[ref] = &schema{Schema: ref.Value, valid: map[string]bool{}, compiled: sync.OnceValues(func() (*jsonschema.Schema, error) { return s.compile(ref) })}
	}
	return s.byRef[ref]
}

// compile compiles a schema within a document that also has the components, so that its
// references resolve.
func (s *schemas) compile(ref *openapi3.SchemaRef) (*jsonschema.Schema, error) {
	subject, subjectErr := asJSON(ref)
	components, componentsErr := s.components()
	if err := errors.Join(subjectErr, componentsErr); err != nil {
		return nil, err
	}
	compiler := jsonschema.NewCompiler()
	if err := compiler.AddResource("urn:pithos", map[string]any{"subject": subject, "components": components}); err != nil {
		return nil, err
	}
	return compiler.Compile("urn:pithos#/subject")
}

// asJSON returns a value as the maps, slices and scalars of its JSON form.
func asJSON(value any) (any, error) {
	encoded, err := json.Marshal(value)
	if err != nil {
		return nil, err
	}
	return jsonschema.UnmarshalJSON(bytes.NewReader(encoded))
}

// validate checks a value that consists of maps, slices and scalars.
func (s *schema) validate(value any) error {
	compiled, err := s.compiled()
	if err != nil {
		return fmt.Errorf("the description's schema does not compile: %w", err)
	}
	if invalid, ok := errors.AsType[*jsonschema.ValidationError](compiled.Validate(value)); ok {
		return errors.New(s.firstCause(invalid))
	}
	return nil
}

// These bound the texts that a schema remembers.
const (
	rememberedTexts  = 256
	rememberedLength = 128
)

// validateText checks the value of a header. Most values recur, so it remembers the valid ones.
func (s *schema) validateText(text string) error {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.valid[text] {
		return nil
	}
	err := s.validate(scalar(s.Schema, text))
	if err == nil && len(text) <= rememberedLength {
		if len(s.valid) == rememberedTexts {
			clear(s.valid)
		}
		s.valid[strings.Clone(text)] = true
	}
	return err
}

var english = message.NewPrinter(language.English)

// firstCause describes the first leaf of the error tree. Where a schema has alternatives, the
// description lists the usual one first.
func (s *schema) firstCause(err *jsonschema.ValidationError) string {
	for len(err.Causes) > 0 {
		err = err.Causes[0]
	}
	text := err.ErrorKind.LocalizedString(english)
	if mismatch, ok := err.ErrorKind.(*kind.Pattern); ok {
		text = fmt.Sprintf("%.1000q does not match %s", mismatch.Got, mismatch.Want)
		if len(s.Examples) > 0 && len(err.InstanceLocation) == 0 {
			text = fmt.Sprintf("%.1000q does not have the form of %q", mismatch.Got, s.Examples[0])
		}
	}
	if len(err.InstanceLocation) > 0 {
		return "at /" + strings.Join(err.InstanceLocation, "/") + ": " + text
	}
	return text
}

var integer = regexp.MustCompile(fmt.Sprintf(`^-?[0-9]{1,%d}$`, bounded.MaxDigits))

// scalar returns the text of a header or an XML node as a number if the schema expects an
// integer, and otherwise as a string.
func scalar(s *openapi3.Schema, text string) any {
	if trimmed := strings.TrimSpace(text); s != nil && s.Type.Is(openapi3.TypeInteger) && integer.MatchString(trimmed) {
		return json.Number(trimmed)
	}
	return text
}
