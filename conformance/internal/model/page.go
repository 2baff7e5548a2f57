package model

import (
	"fmt"
	"strings"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"

	"github.com/pithos-api/pithos/spec/bounded"
)

// Page is what a browser makes of an HTML page, whatever its markup.
type Page struct {
	// Text is all of the page's text, with its character references decoded.
	Text string

	Links []Link

	// StyleSheets are the references of the page's external style sheets.
	StyleSheets []string
}

// Link is an anchor of a page.
type Link struct{ Reference, Text string }

// ParsePage reads HTML. It fails only for a page that is too large.
func ParsePage(body string) (page Page, _ error) {
	if len(body) > bounded.MaxBytes || strings.Count(body, "<")+strings.Count(body, "=") > bounded.MaxItems {
		return page, fmt.Errorf("it has over %d bytes, or over %d tags and attributes", bounded.MaxBytes, bounded.MaxItems)
	}
	var text strings.Builder
	linkStart := -1 // where in text the open anchor began
	for tokens := html.NewTokenizer(strings.NewReader(body)); tokens.Next() != html.ErrorToken; {
		switch token := tokens.Token(); {
		case token.Type == html.TextToken:
			text.WriteString(token.Data)
		case token.DataAtom == atom.A && token.Type == html.StartTagToken:
			page.Links, linkStart = append(page.Links, Link{Reference: attribute(token, "href")}), text.Len()
		case token.DataAtom == atom.A && token.Type == html.EndTagToken && linkStart >= 0:
			page.Links[len(page.Links)-1].Text, linkStart = text.String()[linkStart:], -1
		case token.DataAtom == atom.Link && strings.EqualFold(attribute(token, "rel"), "stylesheet"):
			page.StyleSheets = append(page.StyleSheets, attribute(token, "href"))
		}
	}
	page.Text = text.String()
	return page, nil
}

func attribute(token html.Token, name string) string {
	for _, a := range token.Attr {
		if a.Key == name {
			return a.Val
		}
	}
	return ""
}
