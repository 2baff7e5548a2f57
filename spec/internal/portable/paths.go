package portable

import (
	"cmp"
	"regexp"
	"strings"

	"github.com/pithos-api/pithos/spec/internal/tree"
)

// serverURL splits a server's URL into its origin, which may be one variable, and its path.
var serverURL = regexp.MustCompile(`^((?:[^/]*//)?[^/]*)(.*?)/?$`)

// splitServer returns a server's origin, and its path with the defaults of its variables.
func splitServer(server *tree.Node) (origin, path string) {
	match := serverURL.FindStringSubmatch(strings.TrimSpace(server.Text("url")))
	if match == nil {
		return server.Text("url"), ""
	}
	origin, path = match[1], match[2]
	for name, variable := range server.Get("variables").All() {
		path = strings.ReplaceAll(path, "{"+name+"}", variable.Text("default"))
	}
	return origin, path
}

func firstServer(n *tree.Node) *tree.Node {
	if servers := n.Get("servers").Items(); len(servers) > 0 {
		return servers[0]
	}
	return nil
}

// moveRootIntoPaths gives all paths the same server. Generated clients have one base URL and ignore
// a path's own server, so they would look for the sign-in below /v1.
func (d *document) moveRootIntoPaths() {
	var origin string
	origin, d.base = splitServer(firstServer(d.root))
	d.root.Get("servers").DeleteItems(func(server *tree.Node) bool {
		itsOrigin, path := splitServer(server)
		prefix, fits := strings.CutSuffix(path, d.base)
		if !fits {
			d.omit(otherServers, server.Text("url"))
			return true
		}
		server.Set("url", tree.Text(cmp.Or(itsOrigin+prefix, "/")))
		for name := range server.Get("variables").All() {
			if !strings.Contains(itsOrigin, "{"+name+"}") {
				server.Get("variables").Delete(name)
			}
		}
		return false
	})

	paths := tree.Map()
	for path, item := range d.root.Get("paths").All() {
		prefix := d.base
		if server := firstServer(item); server != nil {
			prefix = ""
			if itsOrigin, itsPath := splitServer(server); itsOrigin == origin {
				prefix = itsPath
				item.Delete("servers")
			}
		}
		if path == "/" && prefix != "" {
			path = ""
		}
		paths.Set(prefix+path, item)
	}
	d.root.Set("paths", paths)
}
