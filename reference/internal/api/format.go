package api

import (
	"encoding/json"
	"encoding/xml"
	"fmt"
	"strconv"
	"strings"

	"github.com/valyala/fasthttp"
)

// format is a serialisation, named by its media type.
type format string

const (
	plain     format = "text/plain"
	asJSON    format = "application/json"
	asXML     format = "application/xml"
	asTextXML format = "text/xml"
)

func (f format) contentType() string { return string(f) + "; charset=utf-8" }

// listingFormat is the best format that the client accepts.
func (c *call) listingFormat() (format, error) {
	if c.dialect.swiftHeaders && c.param("format") == "" && c.header("Accept") != "" && bestAccepted(c.header("Accept"), format.listable) == "" {
		return "", fmt.Errorf("%w: a listing is text/plain, application/json, application/xml or text/xml", errNotAcceptable)
	}
	return c.chooseFormat(format.listable)
}

func (f format) listable() bool { return f.extended() || f == plain || f == "*/*" || f == "text/*" }

// reportFormat is the format of a report on many objects.
func (c *call) reportFormat() format {
	if best := bestAccepted(c.header("Accept"), format.listable); best.extended() {
		return best
	}
	return plain
}

// objectFormat is plain, meaning the data, unless JSON or XML is the client's
// very first choice. A browser accepts XML, but wants the object.
func (c *call) objectFormat() (format, error) {
	if c.dialect.transfer && c.hasParam("hashmap") {
		return c.extendedFormat("a hashmap")
	}
	if !c.dialect.blocks || c.dialect.transfer || c.wantsManifest() {
		return plain, nil
	}
	return c.chooseFormat(func(format) bool { return true })
}

func (f format) extended() bool { return f == asJSON || f == asXML || f == asTextXML }

func (c *call) chooseFormat(eligible func(format) bool) (format, error) {
	c.set("Vary", "Accept")
	switch name := c.param("format"); strings.ToLower(name) {
	case "":
		if best := bestAccepted(c.header("Accept"), eligible); best.extended() {
			return best, nil
		}
		return plain, nil
	case "plain":
		return plain, nil
	case "json":
		return asJSON, nil
	case "xml":
		return asXML, nil
	default:
		if c.dialect.lenient {
			return plain, nil
		}
		return "", fmt.Errorf("%w: format is %q, and must be json or xml", errBadRequest, name)
	}
}

// bestAccepted returns the first of the eligible types with the highest quality.
func bestAccepted(accept string, eligible func(format) bool) (best format) {
	bestQuality := 0.0
	for item := range strings.SplitSeq(strings.ToLower(accept), ",") {
		mediaType, params, _ := strings.Cut(item, ";")
		quality := 1.0
		for param := range strings.SplitSeq(params, ";") {
			if text, ok := strings.CutPrefix(strings.TrimSpace(param), "q="); ok {
				quality, _ = strconv.ParseFloat(text, 64) // an unreadable one counts as 0
			}
		}
		if f := format(strings.TrimSpace(mediaType)); quality > bestQuality && eligible(f) {
			best, bestQuality = f, quality
		}
	}
	return best
}

// extendedFormat is for a reply that has no form in plain text.
func (c *call) extendedFormat(what string) (format, error) {
	f, err := c.chooseFormat(format.extended)
	if err == nil && !f.extended() {
		err = fmt.Errorf("%w: %s needs format=json or format=xml", errBadRequest, what)
	}
	return f, err
}

func marshal[T hashmap | versionList](f format, document T) ([]byte, error) {
	if f == asJSON {
		return json.Marshal(document)
	}
	body, err := xml.Marshal(document)
	return append([]byte(xml.Header), body...), err
}

func (c *call) sendDocument(f format, body []byte) error {
	c.set("Content-Type", f.contentType())
	c.http.Response.SetBodyRaw(body)
	return c.finish(fasthttp.StatusOK)
}

func (c *call) sendJSON(marshalled []byte, err error) error {
	if err != nil {
		return err
	}
	return c.sendDocument(asJSON, marshalled)
}
