package portable

import (
	"fmt"
	"slices"
	"strings"
)

// omission is a kind of thing that the portable form leaves out. It is a sentence for info, in
// which %s stands for the things that were left out.
type omission string

const (
	methodsWithPutForms omission = "%s as methods. A PUT to the destination does the same, with the source in a header."
	otherMethods        omission = "%s, since OpenAPI 3.1 has no such method."
	wildcards           omission = "The wildcard headers %s. Set and read such a header under its whole name, through the client's hook for requests " +
		"and its raw reply. `--metadata KEY` declares the headers of a metadata key."
	ignoredHeaders   omission = "The parameters %s, which OpenAPI ignores. Give a type with the body, and otherwise set the header through the same hook."
	framingHeaders   omission = "The parameters %s, which the HTTP library writes."
	listingFormats   omission = "Text and XML from %s, which require `format=json`."
	mediaTypes       omission = "The schemas of %s. Where an object's data may come instead, such a body is bytes."
	untypedDocuments omission = "Operations with the types %s, which travel as bytes."
	forms            omission = "Uploads by a browser's form, in %s."
	rareStatuses     omission = "The statuses %s, which only a special request gets. They are written as `2XX`."
	choices          omission = "The rules that choose between objects of several shapes. Such an object has the properties of all its shapes."
	otherServers     omission = "The servers %s, whose API is under another path."
)

var omissions = []omission{
	methodsWithPutForms, otherMethods, wildcards, ignoredHeaders, framingHeaders, listingFormats, mediaTypes, untypedDocuments,
	forms, rareStatuses, choices, otherServers,
}

func (d *document) omit(kind omission, name string) {
	if !slices.Contains(d.omitted[kind], name) {
		d.omitted[kind] = append(d.omitted[kind], name)
	}
}

// extensionsHeading starts the part of a description's introduction that explains its x- fields.
const extensionsHeading = "Fields that start with `x-`"

// explain says in info how this form differs from the description.
func (d *document) explain() {
	var text strings.Builder
	text.WriteString("## The portable form\n\n`pithos-conformance openapi --portable` derived this document from the full description, " +
		"for tools that cannot read that one. An object's data is bytes, whatever its type.")
	if d.base != "" {
		fmt.Fprintf(&text, " The API's paths start with `%s`, so that they share the server's URL with those beside it.", d.base)
	}
	if len(d.twins) > 0 {
		fmt.Fprintf(&text, "\n\n%s have the method and the URL of another operation, with other types. "+
			"To set them apart, their paths have a parameter with one value in place of the end of `%s`.", inBackticks(d.twins), d.base)
	}
	text.WriteString("\n\nIt leaves out:\n\n")
	for _, kind := range omissions {
		if names := d.omitted[kind]; len(names) > 0 {
			text.WriteString("- " + strings.Replace(string(kind), "%s", inBackticks(names), 1) + "\n")
		}
	}
	text.WriteString("- The `x-` fields that drive the conformance suite. A header that is required only at times is optional here.")

	info := d.root.Get("info")
	if introduction := info.Get("description"); introduction != nil {
		introduction.Value, _, _ = strings.Cut(introduction.Value, extensionsHeading)
	}
	addParagraph(info, text.String())
}

func inBackticks(names []string) string { return "`" + strings.Join(names, "`, `") + "`" }
