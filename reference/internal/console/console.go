// Package console serves a Pithos client and an API reference that run in the
// browser. They are static files, and reach the server only through its public API.
package console

import (
	"cmp"
	"embed"
	"net/http"
	"path"
)

//go:embed web
var files embed.FS

// policy is the Content-Security-Policy. It lets the pages load their own files and call their own
// origin. It also requires Trusted Types and allows none, so any attempt to parse a string as HTML
// throws.
const policy = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; " +
	"base-uri 'none'; form-action 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'; trusted-types 'none'"

// mediaTypes is a fixed table, because the system's table on Windows may map .js to text/plain, and
// a browser would then refuse the module.
var mediaTypes = map[string]string{
	".html": "text/html; charset=utf-8",
	".css":  "text/css; charset=utf-8",
	".js":   "text/javascript; charset=utf-8",
	".svg":  "image/svg+xml",
}

// Mount serves the console under /console/.
func Mount(mux *http.ServeMux) {
	mux.HandleFunc("GET /console/{file...}", serveFile)
	mux.HandleFunc("GET /console", redirect)
	mux.HandleFunc("GET /{$}", redirect)
}

// redirect sends a relative Location, unlike [http.Redirect], so that a proxy's prefix is kept.
func redirect(w http.ResponseWriter, _ *http.Request) {
	w.Header().Set("Location", "console/")
	w.WriteHeader(http.StatusFound)
}

func serveFile(w http.ResponseWriter, r *http.Request) {
	name := cmp.Or(r.PathValue("file"), "index.html")
	body, err := files.ReadFile("web/" + name)
	if err != nil {
		http.NotFound(w, r)
		return
	}
	header := w.Header()
	header.Set("Content-Type", mediaTypes[path.Ext(name)])
	header.Set("Content-Security-Policy", policy)
	header.Set("Cross-Origin-Opener-Policy", "same-origin")
	header.Set("Referrer-Policy", "no-referrer")
	header.Set("Cache-Control", "no-cache")
	_, _ = w.Write(body) //nolint:gosec // The request only chooses among embedded files.
}
