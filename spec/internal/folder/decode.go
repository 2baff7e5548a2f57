package folder

import (
	"errors"
	"fmt"
	"io/fs"
	"reflect"
	"slices"
	"strings"
	"unicode"

	"gopkg.in/yaml.v3"
)

// Position is a line of a file. Decoding fills it in for each struct that embeds it.
type Position struct {
	File string
	Line int
}

// Errorf returns an error that starts with the file and the line, as a compiler's does.
func (p Position) Errorf(format string, args ...any) error {
	return fmt.Errorf("%s:%d: %w", p.File, p.Line, fmt.Errorf(format, args...))
}

func (p *Position) setPosition(to Position) { *p = to }

// Text is a string that remembers where it was written.
type Text struct {
	Position
	Value string
}

// validator is a struct with rules beyond the types of its fields.
type validator interface{ validate() error }

// decodeFile fills the struct that into points to, by its yaml tags. The YAML library's own
// decoder would record no positions, and its messages speak of Go types.
func decodeFile(fsys fs.FS, name string, into any) error {
	content, err := fs.ReadFile(fsys, name)
	if err != nil {
		return err
	}
	root, err := parse(name, content)
	if err != nil {
		return err
	}
	return decoder{name}.decode(root, reflect.ValueOf(into).Elem(), "the file")
}

type decoder struct{ file string }

func (d decoder) at(node *yaml.Node) Position { return Position{d.file, node.Line} }

// decode stores node in value. subject names the node in messages.
func (d decoder) decode(node *yaml.Node, value reflect.Value, subject string) (err error) {
	target := value.Addr().Interface()
	if positioned, ok := target.(interface{ setPosition(Position) }); ok {
		positioned.setPosition(d.at(node))
	}
	if node.Kind == yaml.AliasNode {
		node = node.Alias
	}
	switch target := target.(type) {
	case *yaml.Node:
		*target = *node
	case *Text:
		target.Value, err = d.text(node, subject)
	case *string:
		*target, err = d.text(node, subject)
	case *bool:
		if node.Decode(target) != nil {
			err = d.at(node).Errorf("%s must be true or false", subject)
		}
	default:
		if value.Kind() == reflect.Slice {
			return d.list(node, value, subject)
		}
		return d.mapping(node, value, subject)
	}
	return err
}

// text returns a scalar as one line, which reports can print anywhere.
func (d decoder) text(node *yaml.Node, subject string) (string, error) {
	if node.Kind != yaml.ScalarNode {
		return "", d.at(node).Errorf("%s must be text", subject)
	}
	if isNull(node) {
		return "", nil
	}
	text := strings.TrimSpace(strings.NewReplacer("\n", " ", "\t", " ").Replace(node.Value))
	if strings.ContainsFunc(text, unicode.IsControl) {
		return "", d.at(node).Errorf("%s has a control character", subject)
	}
	return text, nil
}

func (d decoder) list(node *yaml.Node, slice reflect.Value, subject string) (err error) {
	if node.Kind != yaml.SequenceNode && !isNull(node) {
		return d.at(node).Errorf(`%s must be a list, with "- " before each entry`, subject)
	}
	slice.Set(reflect.MakeSlice(slice.Type(), len(node.Content), len(node.Content)))
	for i, entry := range node.Content {
		err = errors.Join(err, d.decode(entry, slice.Index(i), "an entry of "+subject))
	}
	return err
}

// mapping refuses unknown and repeated keys. As in OpenAPI, it ignores keys that start with "x-".
func (d decoder) mapping(node *yaml.Node, object reflect.Value, subject string) (err error) {
	var keys []string
	fields := map[string]reflect.Value{}
	for field, value := range object.Fields() {
		if key := field.Tag.Get("yaml"); key != "" {
			keys, fields[key] = append(keys, key), value
		}
	}
	if node.Kind != yaml.MappingNode {
		return d.at(node).Errorf(`%s must have "key: value" lines; the keys are %s`, subject, strings.Join(keys, ", "))
	}

	lineOf := map[string]int{}
	for pair := range slices.Chunk(node.Content, 2) {
		key := pair[0].Value
		field, known := fields[key]
		switch {
		case lineOf[key] > 0:
			err = errors.Join(err, d.at(pair[0]).Errorf("the key %q is already on line %d", key, lineOf[key]))
		case known:
			err = errors.Join(err, d.decode(pair[1], field, key))
		case !strings.HasPrefix(key, "x-"):
			err = errors.Join(err, d.at(pair[0]).Errorf("unknown key %q: %s takes %s", key, subject, strings.Join(keys, ", ")))
		}
		lineOf[key] = pair[0].Line
	}
	if v, ok := reflect.TypeAssert[validator](object.Addr()); ok && err == nil {
		return v.validate()
	}
	return err
}
