package portable

import (
	"strings"

	"github.com/pithos-api/pithos/spec/internal/tree"
)

const (
	anyType    = "*/*"
	jsonType   = "application/json"
	textType   = "text/plain"
	octetsType = "application/octet-stream"
)

// dropForms removes uploads by a browser's form. A generated client would have to send a body with
// every POST.
func (d *document) dropForms() {
	const form = "multipart/form-data"
	for _, op := range d.operations() {
		if d.resolve(op.Get("requestBody")).Get("content", form) == nil {
			continue
		}
		d.omit(forms, op.Text("operationId"))
		body := d.own(op.Node, "requestBody")
		body.Get("content").Delete(form)
		body.Delete("description") // It speaks of the form.
		if body.Get("content").IsEmpty() {
			op.Delete("requestBody")
		}
		d.dropResponses(op.Node, "form-taken", "form-redirected")
	}
}

// demoteRareSuccesses renames to 2XX a status below that of the plain request, such as the 200 of
// an archive's report. Mock servers answer with the lowest status.
func (d *document) demoteRareSuccesses() {
	for _, op := range d.operations() {
		responses := op.Get("responses")
		var plain, lowest string
		for status, response := range responses.All() {
			if !isSuccess(status) {
				continue
			}
			if d.hasOutcome(response, "ok") && (plain == "" || status < plain) {
				plain = status
			}
			if lowest == "" || status < lowest {
				lowest = status
			}
		}
		if lowest < plain && responses.Get("2XX") == nil {
			responses.Rename(lowest, "2XX")
			d.omit(rareStatuses, op.Text("operationId")+" "+lowest)
		}
	}
}

func isSuccess(status string) bool { return strings.HasPrefix(status, "2") }

// askForJSON makes each listing require format=json, so that its reply has one type. Where the
// listing is not the operation's plain use, format stays optional.
func (d *document) askForJSON() {
	for _, op := range d.operations() {
		for status, response := range op.Get("responses").All() {
			content := d.resolve(response).Get("content")
			format := d.parameter(op.Node, "format")
			if content.Get(jsonType) == nil || content.Get(anyType) != nil || format == nil {
				continue
			}
			if !d.hasOutcome(response, "ok") {
				if d.hasOutcome(response, "listed") {
					d.dropParameters(op.Node, "format")
					op.Get("parameters").Append(format.Clone().Set("schema", typed("string").Set("enum", tree.Texts("json"))))
				}
				continue
			}
			d.fixQuery(op.Node, "format", "json")
			if len(content.Content) > 2 {
				d.omit(listingFormats, op.Text("operationId"))
				d.own(op.Get("responses"), status).Set("content", tree.Map().Set(jsonType, content.Get(jsonType).Clone()))
			}
		}
	}
}

// simplifyBodies leaves each body the media types that generators tell apart and decode.
func (d *document) simplifyBodies() {
	for _, op := range d.operations() {
		d.simplifyContent(d.resolve(op.Get("requestBody")).Get("content"), true)
		for status, response := range op.Get("responses").All() {
			if op.method == "head" && d.resolve(response).Get("content") != nil {
				d.own(op.Get("responses"), status).Delete("content")
				continue
			}
			d.simplifyContent(d.resolve(response).Get("content"), isSuccess(status))
		}
	}
}

// simplifyContent gives a schema to each media type that it keeps, unless the body is an error's text.
func (d *document) simplifyContent(content *tree.Node, isPayload bool) {
	for mediaType := range content.All() {
		// ogen cannot mix a range of types with other types.
		switch {
		case mediaType == anyType || !strings.HasSuffix(mediaType, "/*"):
		case content.Get(anyType) == nil && content.Get(jsonType) == nil:
			content.Rename(mediaType, anyType)
		case mediaType == "text/*" && content.Get(textType) == nil:
			content.Rename(mediaType, textType)
		default:
			content.Delete(mediaType)
		}
	}
	for mediaType := range content.All() {
		isXML := strings.HasSuffix(mediaType, "/xml")
		switch {
		case mediaType != anyType && content.Get(anyType) != nil:
			content.Delete(mediaType)
			if mediaType != jsonType {
				d.omit(mediaTypes, mediaType)
			}
		case isXML && content.Get(jsonType) != nil:
			content.Delete(mediaType)
			d.omit(mediaTypes, mediaType)
		case !isPayload:
		case isXML || mediaType == anyType || d.resolve(content.Get(mediaType)).Get("schema") == nil:
			schema := typed("string").Set("format", tree.Text("binary"))
			switch mediaType {
			case textType:
				schema = typed("string")
			case jsonType:
				schema = tree.Map()
			}
			media := tree.Map().Set("schema", schema)
			if example := d.resolve(content.Get(mediaType)).Get("example"); example.Text() != "" {
				media.Set("example", example.Clone())
			}
			content.Set(mediaType, media)
		default:
			d.own(content, mediaType)
		}
	}
}
