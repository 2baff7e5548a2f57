package portable

import (
	"slices"
	"strings"

	"github.com/pithos-api/pithos/spec/internal/tree"
)

// simplifySchemas rewrites the keywords that generators refuse or get wrong. Each schema still
// accepts every value that it accepted.
func (d *document) simplifySchemas() {
	for _, schema := range d.root.Get("components", "schemas").All() {
		d.simplifySchema(schema)
	}
	d.eachObject(func(n *tree.Node) { d.simplifySchema(n.Get("schema")) })
}

func (d *document) simplifySchema(s *tree.Node) {
	if !s.IsMap() {
		return
	}
	for name, property := range s.Get("properties").All() {
		d.simplifySchema(property)
		if slices.Contains(property.Get("type").Texts(), "null") && !slices.Contains(s.Get("required").Texts(), name) {
			property.Set("x-omitempty", tree.True()) // oapi-codegen would send null for a property that is not set.
		}
	}
	d.simplifySchema(s.Get("items"))
	d.simplifySchema(s.Get("additionalProperties"))
	for _, keyword := range []string{"allOf", "anyOf", "oneOf", "prefixItems"} {
		for _, part := range s.Get(keyword).Items() {
			d.simplifySchema(part)
		}
	}

	s.Delete("xml")
	if value := s.Get("const"); value != nil {
		s.Delete("const")
		s.Set("enum", tree.Texts().Append(value))
	}
	if s.Get("patternProperties") != nil {
		s.Delete("patternProperties")
		s.Set("additionalProperties", tree.True())
	}
	d.simplifyType(s)
	d.simplifyAlternatives(s, "anyOf")
	d.simplifyAlternatives(s, "oneOf")
}

// widestFormats keep generators from choosing 32 bits for a size or a time.
var widestFormats = map[string]string{"integer": "int64", "number": "double"}

// simplifyType turns a list of types into alternatives, unless it only adds null.
func (d *document) simplifyType(s *tree.Node) {
	all := s.Get("type").Texts()
	types := slices.DeleteFunc(slices.Clone(all), func(name string) bool { return name == "null" })
	switch {
	case len(types) > 1:
		choice := tree.List()
		for _, name := range all {
			alternative := typed(name)
			d.simplifyType(alternative)
			choice.Append(alternative)
		}
		s.Delete("type")
		s.Set("anyOf", choice)
	case len(types) == 1:
		if format := widestFormats[types[0]]; format != "" && s.Get("format") == nil {
			s.Set("format", tree.Text(format))
		}
	}
}

// simplifyAlternatives leaves a choice only where the JSON type tells the alternatives apart.
func (d *document) simplifyAlternatives(s *tree.Node, keyword string) {
	alternatives := s.Get(keyword).Items()
	if len(alternatives) == 0 {
		return
	}
	var types []string
	for _, alternative := range alternatives {
		types = append(types, strings.Replace(d.resolve(alternative).Text("type"), "integer", "number", 1))
	}
	distinct := slices.Compact(slices.Sorted(slices.Values(types)))
	if len(distinct) == len(types) && distinct[0] != "" {
		s.Rename(keyword, "oneOf")
		return
	}
	s.Delete(keyword, "discriminator")
	d.omit(choices, "")
	if slices.Equal(distinct, []string{"object"}) && s.Get("properties") == nil {
		d.replaceWithUnion(s, alternatives)
	}
}

// replaceWithUnion makes s one object with the properties of all the alternatives. If they all have
// names, so does the union.
func (d *document) replaceWithUnion(s *tree.Node, alternatives []*tree.Node) {
	properties, required := tree.Map(), d.resolve(alternatives[0]).Get("required").Texts()
	var names []string
	for _, alternative := range alternatives {
		_, name := component(alternative)
		names = append(names, name)
		object := d.resolve(alternative)
		required = slices.DeleteFunc(required, func(key string) bool { return !slices.Contains(object.Get("required").Texts(), key) })
		for key, property := range object.Get("properties").All() {
			if earlier := properties.Get(key); earlier != nil && !earlier.Equal(property) {
				property = tree.Map()
			}
			properties.Set(key, property.Clone())
		}
		if object.Text("additionalProperties") == "true" || object.Get("patternProperties") != nil {
			s.Set("additionalProperties", tree.True())
		}
	}
	s.Set("type", tree.Text("object")).Set("properties", properties)
	if len(required) > 0 {
		s.Set("required", tree.Texts(required...))
	}

	if !slices.Contains(names, "") {
		addParagraph(s, "It has the properties of one of "+strings.Join(names, ", ")+".")
		*s = *d.addComponent("schemas", strings.Join(names, "Or"), s)
	}
}
