package portable

import (
	"fmt"
	"net/textproto"
	"regexp"
	"slices"
	"strings"

	"github.com/pithos-api/pithos/spec/internal/tree"
)

// metadataKey matches the keys that come back as they were sent, and that make names in any language.
var metadataKey = regexp.MustCompile(`^[A-Za-z0-9]+(-[A-Za-z0-9]+)*$`)

// canonicalKeys returns each key once, spelled as a server gives it back.
func canonicalKeys(keys []string) (canonical []string, err error) {
	for _, key := range keys {
		if !metadataKey.MatchString(key) {
			return nil, fmt.Errorf("the metadata key %q must be ASCII letters and digits, with single hyphens between them", key)
		}
		key = textproto.CanonicalMIMEHeaderKey(key)
		sameName := func(other string) bool { return strings.ReplaceAll(other, "-", "") == strings.ReplaceAll(key, "-", "") }
		if i := slices.IndexFunc(canonical, sameName); i < 0 {
			canonical = append(canonical, key)
		} else if canonical[i] != key {
			return nil, fmt.Errorf("the metadata keys %q and %q would have the same name in a generated client", canonical[i], key)
		}
	}
	return canonical, nil
}

// framing lists the request headers that an HTTP library writes itself, and ignores or refuses as parameters.
var framing = []string{"Content-Length", "Transfer-Encoding", "Expect"}

// simplifyHeaders leaves the headers that a generated client can send and read as they are written.
func (d *document) simplifyHeaders(keys []string) {
	d.eachParameterList(func(list *tree.Node) { d.simplifyParameters(list, keys) })
	for _, op := range d.operations() {
		for _, entry := range op.Get("x-headers").Items() {
			d.omit(ignoredHeaders, d.resolve(entry).Text("name"))
		}
		op.Delete("x-headers")
		if op.Get("parameters").IsEmpty() {
			op.Delete("parameters")
		}
	}
	d.eachResponse(func(_ string, response *tree.Node) { d.simplifyReplyHeaders(response, keys) })
}

func (d *document) simplifyParameters(list *tree.Node, keys []string) {
	var named []*tree.Node
	list.DeleteItems(func(entry *tree.Node) bool {
		p := d.resolve(entry)
		switch name := p.Text("name"); {
		case p.Text("in") != "header":
			return false
		case slices.Contains(framing, name):
			d.omit(framingHeaders, name)
		case name == "Accept" || name == "Content-Type":
			d.omit(ignoredHeaders, name)
		case p.Text("x-wildcard") == "true":
			for _, header := range d.expandWildcard(name, keys) {
				named = append(named, withoutWildcard(p).Set("name", tree.Text(header)))
			}
		default:
			makeOptionalIfConditional(p)
			return false
		}
		return true
	})
	holder := tree.Map().Set("parameters", list)
	for _, p := range named {
		if d.parameter(holder, p.Text("name")) == nil {
			list.Append(p)
		}
	}
}

func (d *document) simplifyReplyHeaders(response *tree.Node, keys []string) {
	headers := response.Get("headers")
	if response.Get("content") != nil {
		headers.Delete("Content-Length") // A mock server would send the example, whatever the body.
	}
	for name, entry := range headers.All() {
		header := d.resolve(entry)
		makeOptionalIfConditional(header)
		if header.Text("x-wildcard") == "true" {
			headers.Delete(name)
			for _, named := range d.expandWildcard(name, keys) {
				headers.Set(named, withoutWildcard(header))
			}
		}
	}
}

// expandWildcard returns the names that replace a wildcard, which a client would send with its "*".
func (d *document) expandWildcard(wildcard string, keys []string) (names []string) {
	d.omit(wildcards, wildcard)
	if strings.HasSuffix(wildcard, "-Meta-*") {
		for _, key := range keys {
			names = append(names, strings.TrimSuffix(wildcard, "*")+key)
		}
	}
	return names
}

func withoutWildcard(header *tree.Node) *tree.Node {
	named := header.Clone()
	named.Delete("x-wildcard")
	return named
}

// makeOptionalIfConditional keeps a client from refusing a reply that rightly lacks a header.
func makeOptionalIfConditional(header *tree.Node) {
	if header.Get("x-required-unless") != nil || header.Text("x-owner-only") == "true" {
		header.Delete("required")
	}
}

// separateSharedHeaders gives a header a component of its own if another header has the same one.
// ogen would call both by the first name.
func (d *document) separateSharedHeaders() {
	firstNames := map[*tree.Node]string{}
	d.eachResponse(func(_ string, response *tree.Node) {
		for name, entry := range response.Get("headers").All() {
			header := d.resolve(entry)
			if first, isShared := firstNames[header]; !isShared {
				firstNames[header] = name
			} else if first != name {
				own := d.addComponent("headers", notInComponentName.ReplaceAllString(name, ""), header.Clone())
				response.Get("headers").Set(name, own)
			}
		}
	})
}

var notInComponentName = regexp.MustCompile(`[^A-Za-z0-9]`)

// simplifyLists makes a string of each query parameter that is a list with commas. openapi-fetch
// would repeat the parameter for each item instead.
func (d *document) simplifyLists() {
	d.eachParameterList(func(list *tree.Node) {
		for _, entry := range list.Items() {
			p := d.resolve(entry)
			isForm := p.Text("style") == "" || p.Text("style") == "form"
			if p.Text("in") != "query" || !isForm || p.Text("explode") != "false" || d.resolve(p.Get("schema")).Text("type") != "array" {
				continue
			}
			p.Delete("style", "explode", "examples")
			p.Set("schema", typed("string"))
			if example := p.Get("example"); example != nil {
				p.Set("example", tree.Text(strings.Join(example.Texts(), ",")))
			}
			addParagraph(p, "Separate the items with commas.")
		}
	})
}
