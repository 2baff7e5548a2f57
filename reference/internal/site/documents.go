package site

import (
	"bytes"
	"cmp"
	"encoding/json"
	"net/http"
	"regexp"
	"strings"
	"sync"

	"gopkg.in/yaml.v3"

	"github.com/pithos-api/pithos/reference/internal/control"
	"github.com/pithos-api/pithos/reference/internal/identity"
	"github.com/pithos-api/pithos/spec/profiles"
)

func serveDocuments(mux *http.ServeMux, opts Options) {
	serve := func(source func() ([]byte, error), prefix string, paths ...string) {
		asYAML := sync.OnceValues(source)
		asJSON := sync.OnceValues(func() ([]byte, error) { return toJSON(asYAML()) })
		for _, path := range paths {
			mux.Handle("GET "+path+".yaml", opts.document("application/yaml", prefix, asYAML))
			mux.Handle("GET "+path+".json", opts.document("application/json", prefix, asJSON))
		}
	}
	names := profiles.Names()
	for _, name := range names {
		prefix, paths := "/"+name, []string{"/openapi/" + name}
		if name == opts.Profile {
			prefix, paths = "", append(paths, "/openapi")
		}
		serve(func() ([]byte, error) { return profiles.Document(name) }, prefix, paths...)
		paths = []string{"/openapi/portable/" + name}
		if name == opts.Profile {
			paths = append(paths, "/openapi/portable")
		}
		serve(func() ([]byte, error) { return portableDocument(name) }, prefix, paths...)
	}
	names = append(names, "identity")
	serve(func() ([]byte, error) { return identity.Description, nil }, "", "/openapi/identity")
	if opts.Controls != nil {
		names = append(names, "control")
		serve(func() ([]byte, error) { return control.Description, nil }, "", "/openapi/control")
	}
	mux.Handle("GET /openapi/{$}", opts.document("application/json", "", func() ([]byte, error) { return json.Marshal(names) }))
	mux.HandleFunc("GET /openapi", func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Location", "openapi/") // The mux's own redirect would lose a proxy's prefix.
		w.WriteHeader(http.StatusFound)
	})
}

func portableDocument(profile string) ([]byte, error) {
	description, err := profiles.Document(profile)
	if err != nil {
		return nil, err
	}
	return profiles.Portable(description)
}

// defaultOrigin matches the default server URL of an OpenAPI document, in YAML or JSON.
var defaultOrigin = regexp.MustCompile(`(default"?: ?)['"]?http://127\.0\.0\.1:8080['"]?`)

// document serves an OpenAPI document. It sets the server URL to the dialect under prefix, so that a generated client finds it.
func (o Options) document(mediaType, prefix string, text func() ([]byte, error)) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		body, err := text()
		if err != nil {
			http.Error(w, err.Error(), http.StatusInternalServerError)
			return
		}
		quoted, _ := json.Marshal(o.origin(r) + prefix) // Marshalling a string cannot fail, and the result is valid YAML too.
		w.Header().Set("Content-Type", mediaType)
		w.Header().Set("Access-Control-Allow-Origin", "*") // for editors and generators on the web
		_, _ = w.Write(defaultOrigin.ReplaceAll(body, append([]byte("${1}"), bytes.ReplaceAll(quoted, []byte("$"), []byte("$$"))...)))
	}
}

func (o Options) origin(r *http.Request) string {
	switch {
	case o.PublicURL != nil:
		return strings.TrimSuffix(o.PublicURL.String(), "/")
	case o.Secure:
		return "https://" + r.Host
	}
	return "http://" + r.Host
}

// toJSON converts a YAML document. It keeps the order of keys, in which the document is meant to be read.
func toJSON(text []byte, err error) ([]byte, error) {
	var root yaml.Node
	if err == nil {
		err = yaml.Unmarshal(text, &root)
	}
	if err != nil {
		return nil, err
	}
	return appendJSON(nil, root.Content[0])
}

func appendJSON(out []byte, node *yaml.Node) (_ []byte, err error) {
	if node.Kind == yaml.AliasNode {
		return appendJSON(out, node.Alias)
	}
	if node.Kind == yaml.ScalarNode {
		var value any = node.Value // a date stays the text that it was
		if tag := node.ShortTag(); tag != "!!str" && tag != "!!timestamp" {
			err = node.Decode(&value)
		}
		text, failure := json.Marshal(value)
		return append(out, text...), cmp.Or(err, failure)
	}
	brackets, separators := "[]", ",,"
	if node.Kind == yaml.MappingNode {
		brackets, separators = "{}", ",:"
	}
	out = append(out, brackets[0])
	for i := 0; err == nil && i < len(node.Content); i++ {
		child := *node.Content[i]
		if i > 0 {
			out = append(out, separators[i%2])
		}
		if node.Kind == yaml.MappingNode && i%2 == 0 {
			child.Tag = "!!str"
		}
		out, err = appendJSON(out, &child)
	}
	return append(out, brackets[1]), err
}
