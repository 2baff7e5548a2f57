package api

import (
	"cmp"
	"fmt"
	"strings"
)

// operation is one method at one level of the API.
type operation struct {
	method string
	needs  right
	handle func(*call) error
}

var (
	topLevel = []operation{
		{"GET", nothing, (*call).getTop},
	}
	authLevel = []operation{
		{"GET", nothing, (*call).signInAsSwift},
	}
	infoLevel = []operation{
		{"HEAD", nothing, (*call).getInfo},
		{"GET", nothing, (*call).getInfo},
		{"OPTIONS", nothing, (*call).options},
	}
	endpointsLevel = []operation{
		{"GET", nothing, (*call).listEndpoints},
	}
	publicLevel = []operation{
		{"HEAD", nothing, (*call).headPublic},
		{"GET", nothing, (*call).getPublic},
	}
	accountLevel = []operation{
		{"HEAD", toRead, (*call).headAccount},
		{"GET", toRead, (*call).listContainers},
		{"POST", toWrite, (*call).postAccount},
		{"OPTIONS", nothing, (*call).options},
	}
	containerLevel = []operation{
		{"HEAD", toRead, (*call).headContainer},
		{"GET", toRead, (*call).listObjects},
		{"PUT", toWrite, (*call).putContainer},
		{"POST", toWrite, (*call).postContainer},
		{"DELETE", toWrite, (*call).deleteContainer},
		{"OPTIONS", nothing, (*call).options},
	}
	objectLevel = []operation{
		{"HEAD", toRead, (*call).headObject},
		{"GET", toRead, (*call).getObject},
		{"PUT", toWrite, (*call).putObject},
		{"COPY", toRead, (*call).copyObject},
		{"MOVE", toRemove, (*call).moveObject},
		{"POST", toWrite, (*call).postObject},
		{"DELETE", toRemove, (*call).deleteObject},
		{"OPTIONS", nothing, (*call).options},
	}
)

func (c *call) dispatch() error {
	op, err := c.admit()
	if err != nil {
		return err
	}
	return op.handle(c)
}

// vet refuses what it can of a request before its body is sent.
func (c *call) vet() error {
	op, err := c.admit()
	if err != nil || op.method != "PUT" || op.needs != toWrite || c.path.Object == "" {
		return err
	}
	return c.vetUpload()
}

// admit reads the path, and lets the caller in to it.
func (c *call) admit() (op operation, err error) {
	if c.level, err = c.findLevel(); err != nil {
		return op, err
	}
	if err := c.findCORS(); err != nil {
		return op, err
	}
	op = c.choose()
	if err := c.authorize(op.needs); err != nil {
		return op, err
	}
	return op, cmp.Or(c.checkRequestSize(), c.refuseUnsupported(), c.guardByExpiry())
}

func (c *call) choose() operation {
	method := string(c.http.Method())
	if c.path.Account != "" && !c.isTempURL() {
		switch {
		case (method == "POST" || method == "DELETE") && c.hasParam("bulk-delete"):
			return operation{method, perItem, (*call).bulkDelete}
		case (method == "PUT" || method == "POST") && c.hasParam("extract-archive"):
			return operation{method, perItem, (*call).extractArchive}
		case method == "POST" && c.dialect.forms && c.formBoundary() != "":
			return operation{method, nothing, (*call).postForm}
		case method == "POST" && c.dialect.updates && c.path.Object != "" && c.formBoundary() != "":
			return operation{method, toWrite, (*call).postObjectForm}
		}
	}
	for _, op := range c.level {
		if op.method == method && method != c.dialect.lacks {
			return op
		}
	}
	if c.path.Account == "" {
		return operation{method, nothing, (*call).refuseMethod}
	}
	return operation{method, toWrite, (*call).refuseMethod}
}

func (c *call) methods() (methods []string) {
	for _, op := range c.level {
		if op.method != c.dialect.lacks {
			methods = append(methods, op.method)
		}
	}
	return methods
}

func (c *call) refuseMethod() error {
	list := strings.Join(c.methods(), ", ")
	return withHeader(fmt.Errorf("%w: this level takes %s", errMethod, list), "Allow", list)
}

// findLevel reads "[/<profile>]/v1[.0]/<path>", or one of Swift's entry points
// in the place of v1.
func (c *call) findLevel() (_ []operation, err error) {
	segment, rest, _ := strings.Cut(strings.TrimPrefix(c.rawPath(), "/"), "/")
	if d := dialectNamed(segment); d != nil {
		c.dialect, c.root = d, "/"+segment
		segment, rest, _ = strings.Cut(rest, "/")
	}
	if segment != "v1" && segment != "v1.0" {
		return c.findEntryPoint(segment, rest)
	}
	if c.root += "/" + segment; rest == "" {
		return topLevel, nil
	}
	switch c.path, err = parsePath(rest); {
	case c.path.Object != "":
		return objectLevel, err
	case c.path.Container != "":
		return containerLevel, err
	}
	return accountLevel, err
}

func (c *call) findEntryPoint(segment, rest string) ([]operation, error) {
	if segment == "public" && rest != "" && c.dialect.sharing {
		return publicLevel, nil
	}
	if d := c.dialect.forSwiftClients(); c.root == "" && d != c.dialect {
		c.dialect, c.root = d, "/"+d.name
	}
	c.root += "/v1"
	switch {
	case segment == "auth" && strings.TrimSuffix(rest, "/") == "v1.0":
		return authLevel, nil
	case segment == "info" && rest == "":
		return infoLevel, nil
	case segment == "endpoints" && c.ListEndpoints:
		return endpointsLevel, nil
	}
	return nil, fmt.Errorf("%w: the API is under /v1/", errNoRoute)
}
