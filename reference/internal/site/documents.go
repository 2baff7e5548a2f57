package site

import (
	"cmp"
	"encoding/json"
	"net/http"
	"sync"

	"gopkg.in/yaml.v3"

	"github.com/pithos-api/pithos/reference/internal/control"
	"github.com/pithos-api/pithos/spec/profiles"
)

func serveDocuments(mux *http.ServeMux, opts Options) {
	serve := func(source func() ([]byte, error), paths ...string) {
		asYAML := sync.OnceValues(source)
		asJSON := sync.OnceValues(func() ([]byte, error) { return toJSON(asYAML()) })
		for _, path := range paths {
			mux.Handle("GET "+path+".yaml", document("application/yaml", asYAML))
			mux.Handle("GET "+path+".json", document("application/json", asJSON))
		}
	}
	names := profiles.Names()
	for _, name := range names {
		paths := []string{"/openapi/" + name}
		if name == opts.Profile {
			paths = append(paths, "/openapi")
		}
		serve(func() ([]byte, error) { return profiles.Document(name) }, paths...)
	}
	if opts.Controls != nil {
		names = append(names, "control")
		serve(func() ([]byte, error) { return control.Description, nil }, "/openapi/control")
	}
	mux.Handle("GET /openapi/{$}", document("application/json", func() ([]byte, error) { return json.Marshal(names) }))
}

func document(mediaType string, text func() ([]byte, error)) http.HandlerFunc {
	return func(w http.ResponseWriter, _ *http.Request) {
		body, err := text()
		if err != nil {
			http.Error(w, err.Error(), http.StatusInternalServerError)
			return
		}
		w.Header().Set("Content-Type", mediaType)
		w.Header().Set("Access-Control-Allow-Origin", "*") // for editors and generators on the web
		_, _ = w.Write(body)
	}
}

// toJSON keeps the order of keys, which is the order in which a reader meets things.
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
