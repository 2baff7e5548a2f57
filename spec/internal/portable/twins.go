package portable

import (
	"path"
	"slices"
	"strings"

	"github.com/pithos-api/pithos/spec/internal/tree"
)

// A twin is a second operation on the same method and URL, for a request with other types. A path
// has one operation for each method, and may have neither a query nor a double. So a twin's path
// spells the end of the API's root as a parameter with one value: /{api}/ or /v{api_version}/ for
// /v1/. The URL that a client sends is the same.
var spellings = []struct {
	literal              int // how many bytes of the segment stay outside the parameter
	parameter, component string
}{{0, "api", "API"}, {1, "api_version", "APIVersion"}}

// addTwin adds a copy of op under another id. It returns nil if the id is taken or no spelling is free.
func (d *document) addTwin(op operation, id string) *tree.Node {
	paths := d.root.Get("paths")
	parent, last := path.Split(d.base)
	rest, isBelowBase := strings.CutPrefix(op.path, d.base+"/")
	if !isBelowBase || slices.ContainsFunc(d.operations(), func(other operation) bool { return other.Text("operationId") == id }) {
		return nil
	}
	for _, s := range spellings[:min(len(spellings), len(last))] {
		twinPath := parent + last[:s.literal] + "{" + s.parameter + "}/" + rest
		if paths.Get(twinPath, op.method) != nil {
			continue
		}
		if paths.Get(twinPath) == nil {
			value := last[s.literal:]
			fixed := fixedParameter(s.parameter, "path", value, "Always `"+value+"`. It lets another operation have the same URL.")
			shared := paths.Get(op.path, "parameters").Clone().Items()
			paths.Set(twinPath, tree.Map().Set("parameters", tree.List(d.addComponent("parameters", s.component, fixed)).Append(shared...)))
		}
		twin := op.Clone().Set("operationId", tree.Text(id))
		paths.Get(twinPath).Set(op.method, twin)
		d.twins = append(d.twins, id)
		return twin
	}
	return nil
}

// putForms are the headers with which a PUT does the work of another method.
var putForms = map[string]string{"COPY": "X-Copy-From", "MOVE": "X-Move-From"}

// replaceNewerMethods removes the methods that OpenAPI 3.1 cannot name. COPY and MOVE become twins
// of the PUT that does the same.
func (d *document) replaceNewerMethods() {
	for path, item := range d.root.Get("paths").All() {
		if item.Get("query") != nil {
			d.omit(otherMethods, "QUERY")
		}
		put := operation{item.Get("put"), path, "put"}
		for method, op := range item.Get("additionalOperations").All() {
			header := d.parameter(put.Node, putForms[method])
			if header == nil {
				d.omit(otherMethods, method)
				continue
			}
			d.omit(methodsWithPutForms, method)
			if twin := d.addTwin(put, op.Text("operationId")); twin != nil {
				d.narrowToPutForm(twin, op, header)
			}
		}
		item.Delete("query", "additionalOperations")
	}
}

// narrowToPutForm makes the twin of a PUT require the header of op's PUT form, and take no body.
func (d *document) narrowToPutForm(twin, op, header *tree.Node) {
	d.dropOtherUploads(twin)
	d.dropParameters(twin, "ETag", "hashmap")
	twin.Delete("requestBody")
	twin.Set("parameters", tree.List(header.Clone().Set("required", tree.True())).Append(twin.Get("parameters").Items()...))
	if summary := op.Get("summary"); summary != nil {
		twin.Set("summary", summary)
	}
	twin.Set("description", tree.Text("The URL is the destination, and `"+header.Text("name")+"` the source."))
	addParagraph(twin, strings.ReplaceAll(op.Text("description"), "`Destination`", "the URL"))
}

// dropOtherUploads removes from the twin of a PUT what would make it another kind of request.
func (d *document) dropOtherUploads(twin *tree.Node) {
	d.dropParameters(twin, "extract-archive", "X-Copy-From", "X-Move-From", "X-Symlink-Target", "X-Symlink-Target-Account", "X-Symlink-Target-Etag")
	d.dropResponses(twin, "reported")
}

// separateOptionalData moves the optional data of a POST to a twin. A generated client always sends
// the body's Content-Type, which would turn a change of metadata into an update.
func (d *document) separateOptionalData() {
	for _, op := range d.operations() {
		body := d.resolve(op.Get("requestBody"))
		if op.method != "post" || body.Get("content", octetsType) == nil || body.Text("required") == "true" {
			continue
		}
		id := op.Text("operationId")
		if twin := d.addTwin(op, id+"Data"); twin != nil {
			d.own(twin, "requestBody").Set("required", tree.True())
			addParagraph(twin, "This is `"+id+"` with a body.")
			op.Delete("requestBody")
			addParagraph(op.Node, "To send a body, use `"+id+"Data`.")
		}
	}
}

// requireSelectors makes an operation require the query parameter that has its feature's name. Without
// it the request is another one: Swift takes a bulk DELETE without `bulk-delete` for the account's.
func (d *document) requireSelectors() {
	for _, op := range d.operations() {
		name := op.Text("x-feature")
		switch p := d.parameter(op.Node, name); {
		case p.Text("in") != "query":
		case p.Text("allowEmptyValue") == "true":
			d.fixQuery(op.Node, name, "true") // Any value will do, and Prism takes an empty one for none.
		default:
			d.dropParameters(op.Node, name)
			op.Get("parameters").Append(p.Clone().Set("required", tree.True()))
		}
	}
}
