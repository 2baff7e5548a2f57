package api

import (
	"cmp"
	"fmt"
	"net/url"
	"strings"

	"github.com/pithos-api/pithos/reference/internal/store"
)

// operation is one method at one level of the API.
type operation struct {
	method string
	handle func(*call) error
}

var (
	topLevel = []operation{
		{"GET", (*call).signIn},
	}
	accountLevel = []operation{
		{"HEAD", (*call).headAccount},
		{"GET", (*call).listContainers},
		{"POST", (*call).postAccount},
	}
	containerLevel = []operation{
		{"HEAD", (*call).headContainer},
		{"GET", (*call).listObjects},
		{"PUT", (*call).putContainer},
		{"POST", (*call).postContainer},
		{"DELETE", (*call).deleteContainer},
	}
	objectLevel = []operation{
		{"HEAD", (*call).headObject},
		{"GET", (*call).getObject},
		{"PUT", (*call).putObject},
		{"COPY", (*call).copyObject},
		{"MOVE", (*call).moveObject},
		{"POST", (*call).postObject},
		{"DELETE", (*call).deleteObject},
	}
)

func (c *call) dispatch() error {
	level, err := c.admit()
	if err != nil {
		return err
	}
	return c.perform(level)
}

// admit reads the path, and lets the caller in to it.
func (c *call) admit() (level []operation, err error) {
	rest, err := c.findRoot()
	if err != nil || rest == "" {
		return topLevel, err
	}
	if c.path, err = parsePath(rest); err != nil {
		return nil, err
	}
	switch {
	case c.path.Object != "":
		level = objectLevel
	case c.path.Container != "":
		level = containerLevel
	default:
		level = accountLevel
	}
	return level, c.authorize()
}

func (c *call) perform(level []operation) error {
	for _, op := range level {
		if op.method == string(c.http.Method()) {
			return op.handle(c)
		}
	}
	var allowed []string
	for _, op := range level {
		allowed = append(allowed, op.method)
	}
	list := strings.Join(allowed, ", ")
	return withHeader(fmt.Errorf("%w: this level takes %s", errMethod, list), "Allow", list)
}

// findRoot reads "[/<profile>]/v1[.0]", and returns the path after its slash.
func (c *call) findRoot() (rest string, err error) {
	segment, rest, _ := strings.Cut(strings.TrimPrefix(c.rawPath(), "/"), "/")
	if d := dialectNamed(segment); d != nil {
		c.dialect, c.root = d, "/"+segment
		segment, rest, _ = strings.Cut(rest, "/")
	}
	if segment != "v1" && segment != "v1.0" {
		return "", fmt.Errorf("%w: the API is under /v1/", errNoRoute)
	}
	c.root += "/" + segment
	return rest, nil
}

// parsePath reads "account[/container[/object]]". It splits before it decodes,
// and a plus stays a plus.
func parsePath(escaped string) (store.Path, error) {
	account, rest, _ := strings.Cut(escaped, "/")
	container, object, _ := strings.Cut(rest, "/")

	var p store.Path
	var errs [3]error
	p.Account, errs[0] = url.PathUnescape(account)
	p.Container, errs[1] = url.PathUnescape(container)
	p.Object, errs[2] = url.PathUnescape(object)
	if err := cmp.Or(errs[:]...); err != nil {
		return p, fmt.Errorf("%w: %w", store.ErrBadName, err)
	}
	return p, p.Validate()
}
