package portable

import (
	"cmp"
	"slices"
	"strings"

	"github.com/pithos-api/pithos/spec/internal/tree"
)

// variant is a JSON document, such as a hashmap, that an operation carries in place of data.
type variant struct {
	media *tree.Node
	name  string // of its schema

	// query selects the document. Each entry is "name" or "name=value".
	query []string
}

// separateDocuments gives each variant an operation of its own. A generated client chooses its
// decoder by Content-Type, so in one operation it would take an object that is JSON for a hashmap.
func (d *document) separateDocuments() {
	for _, op := range d.operations() {
		for _, v := range d.variantsOf(d.resolve(op.Get("requestBody"))) {
			if twin := d.addVariant(op, v); twin != nil {
				d.narrowToRequest(twin, v)
			}
		}
		for status, response := range op.Get("responses").All() {
			variants := d.variantsOf(d.resolve(response))
			for _, v := range variants {
				if twin := d.addVariant(op, v); twin != nil {
					d.narrowToReply(twin, status, v, variants)
				}
			}
		}
	}
}

// variantsOf returns the documents that a request body or a response has beside data.
func (d *document) variantsOf(body *tree.Node) (variants []variant) {
	media := d.resolve(body.Get("content", jsonType))
	if body.Get("content", anyType) == nil || media.Get("schema") == nil {
		return nil
	}
	var query []string
	switch asked := media.Text("x-only-when-asked"); asked {
	case "":
	case "manifest":
		query = []string{"multipart-manifest=get"}
	default:
		query = []string{"format=" + asked}
	}

	// Alternatives of the schema go with the entries of x-only-with, in order.
	schemas, selectors := []*tree.Node{media.Get("schema")}, media.Get("x-only-with").Texts()
	if alternatives := media.Get("schema", "anyOf").Items(); len(alternatives) > 0 && len(alternatives) == len(selectors) {
		schemas = alternatives
	}
	for i, schema := range schemas {
		_, name := component(schema)
		v := variant{media: media.Clone().Set("schema", schema.Clone()), name: cmp.Or(name, "Document"), query: query}
		if i < len(selectors) {
			v.query = append(slices.Clone(query), strings.TrimPrefix(selectors[i], "?"))
		}
		if i > 0 {
			v.media.Delete("example", "examples") // They show the first alternative.
		}
		variants = append(variants, v)
	}
	return variants
}

// addVariant adds a twin of op that always asks for the variant. It returns nil if it cannot.
func (d *document) addVariant(op operation, v variant) (twin *tree.Node) {
	if len(v.query) > 0 {
		twin = d.addTwin(op, op.method+v.name)
	}
	if twin == nil {
		d.omit(untypedDocuments, v.name)
		return nil
	}
	twin.Set("description", tree.Text("This is `"+op.Text("operationId")+"` with `?"+strings.Join(v.query, "&")+"`."))
	for _, entry := range slices.Backward(v.query) {
		name, value, _ := strings.Cut(entry, "=")
		d.fixQuery(twin, name, value)
	}
	return twin
}

// narrowToRequest leaves a twin only what goes with its variant as the body.
func (d *document) narrowToRequest(twin *tree.Node, v variant) {
	twin.Set("summary", tree.Text("Write an object from a "+v.name))
	addParagraph(twin, "The request's `Content-Type` becomes the object's, so change that header if the object is not JSON.")
	twin.Set("requestBody", tree.Map().Set("required", tree.True()).Set("content", tree.Map().Set(jsonType, v.media)))
	d.dropOtherUploads(twin)
}

// narrowToReply leaves a twin only what leads to the whole of its variant.
func (d *document) narrowToReply(twin *tree.Node, status string, v variant, all []variant) {
	twin.Set("summary", tree.Text("Read an object's "+v.name))
	if v.media.Text("x-any-type") == "true" {
		addParagraph(twin, "A server may send it under the object's own `Content-Type`. A client that goes by the type then has only the bytes.")
	}
	response := d.own(twin.Get("responses"), status)
	response.Set("description", tree.Text("The "+v.name+".")).Set("content", tree.Map().Set(jsonType, v.media))

	unwanted := []string{"Range", "If-Range", "part-number", "format"}
	for _, other := range all {
		for _, entry := range other.query {
			if !strings.Contains(entry, "=") {
				unwanted = append(unwanted, entry)
			}
		}
	}
	for _, entry := range v.query {
		name, _, _ := strings.Cut(entry, "=")
		unwanted = slices.DeleteFunc(unwanted, func(u string) bool { return u == name })
	}
	d.dropParameters(twin, unwanted...)
	d.dropResponses(twin, "partial", "unsatisfiable")
}
