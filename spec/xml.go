package spec

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"

	"github.com/getkin/kin-openapi/openapi3"
)

type element struct {
	XMLName    xml.Name
	Attributes []xml.Attr `xml:",any,attr"`
	Children   []element  `xml:",any"`
	Text       string     `xml:",chardata"`
}

// decodeXML converts a document to its JSON equivalent, following the schema's xml fields.
func decodeXML(content []byte, s *openapi3.Schema) (any, error) {
	if err := requireOneRoot(content); err != nil {
		return nil, err
	}
	var root element
	if err := xml.Unmarshal(content, &root); err != nil {
		return nil, err
	}
	if s.XML != nil && s.XML.Name != "" && s.XML.Name != root.XMLName.Local {
		return nil, fmt.Errorf("the root element is <%s>, not <%s>", root.XMLName.Local, s.XML.Name)
	}
	return root.value(s), nil
}

// requireOneRoot refuses content outside the root element, which encoding/xml ignores and other
// parsers reject.
func requireOneRoot(content []byte) error {
	decoder := xml.NewDecoder(bytes.NewReader(bytes.TrimPrefix(content, []byte("\ufeff"))))
	for position, roots := 0, 0; ; position++ {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
		switch token := token.(type) {
		case xml.StartElement:
			roots++
			if roots > 1 {
				return errors.New("more follows the root element")
			}
			if err := decoder.Skip(); err != nil {
				return err
			}
		case xml.CharData:
			if len(bytes.TrimSpace(token)) > 0 {
				return errors.New("there is text outside the root element")
			}
		case xml.ProcInst:
			if token.Target == "xml" && position > 0 {
				return errors.New("something comes before the XML declaration")
			}
		}
	}
}

func (e element) value(s *openapi3.Schema) any {
	if s == nil || !s.Type.Is(openapi3.TypeObject) {
		return scalar(s, e.Text)
	}
	object := map[string]any{}
	for _, attribute := range e.Attributes {
		if property := propertyOf(s, attribute.Name.Local); isAttribute(property) {
			object[attribute.Name.Local] = scalar(property, attribute.Value)
		}
	}
	for _, child := range e.Children {
		name := child.XMLName.Local
		switch property := propertyOf(s, name); {
		case isAttribute(property): // an element does not stand in for an attribute
		case property != nil && property.Items != nil:
			items, _ := object[name].([]any)
			object[name] = append(items, child.value(property.Items.Value))
		default:
			object[name] = child.value(property)
		}
	}
	return object
}

func propertyOf(s *openapi3.Schema, name string) *openapi3.Schema {
	if ref := s.Properties[name]; ref != nil {
		return ref.Value
	}
	return nil
}

func isAttribute(s *openapi3.Schema) bool { return s != nil && s.XML != nil && s.XML.Attribute }
