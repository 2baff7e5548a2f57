package expect

import (
	"fmt"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"github.com/pithos-api/pithos/conformance/internal/model"
	"github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/reports"
)

// LinksBelow expects an HTML page whose links to what is beneath it are exactly to these names,
// which are relative to the page. Each link must show its name, and a folder's may lack its final
// slash. Other links do not count.
func LinksBelow(names ...string) Expectation {
	return withPage(func(page model.Page, at *url.URL) (mismatches []reports.Mismatch) {
		var expected, linked []string
		shown := map[string]bool{}
		for _, link := range page.Links {
			name, below := strings.CutPrefix(resolvedPath(at, link.Reference), at.Path)
			name = strings.TrimSuffix(name, "/")
			if below && name != "" {
				linked = append(linked, name)
				shown[name] = shown[name] || strings.Contains(link.Text, name)
			}
		}
		for _, name := range names {
			name = strings.TrimSuffix(name, "/")
			expected = append(expected, name)
			if isShown, isLinked := shown[name]; isLinked && !isShown {
				mismatches = append(mismatches, mismatch("text of a link", strconv.Quote(name), "other text")...)
			}
		}
		slices.Sort(expected)
		slices.Sort(linked)
		return append(mismatches, sameList("sorted names of links", expected, slices.Compact(linked))...)
	})
}

// ShowsText expects an HTML page that has this text, as text and not as markup.
func ShowsText(text string) Expectation {
	return withPage(func(page model.Page, _ *url.URL) []reports.Mismatch {
		return equal("the page's text has "+strconv.Quote(text), true, strings.Contains(page.Text, text))
	})
}

// StyledBy expects an HTML page with a style sheet whose path ends in this unescaped path.
func StyledBy(path string) Expectation {
	return withPage(func(page model.Page, at *url.URL) []reports.Mismatch {
		var paths []string
		for _, reference := range page.StyleSheets {
			paths = append(paths, resolvedPath(at, reference))
		}
		if slices.ContainsFunc(paths, func(resolved string) bool { return strings.HasSuffix(resolved, path) }) {
			return nil
		}
		return mismatch("style sheets", "one at "+strconv.Quote(path), fmt.Sprintf("%q", paths))
	})
}

// resolvedPath returns the unescaped path to which a reference on a page leads, or "" if the
// reference is malformed.
func resolvedPath(page *url.URL, reference string) string {
	resolved, err := page.Parse(reference)
	if err != nil {
		return ""
	}
	return resolved.Path
}

func withPage(judge func(page model.Page, at *url.URL) []reports.Mismatch) Expectation {
	return onSuccess(MediaType("text/html"), func(r *target.Response) []reports.Mismatch {
		page, err := model.ParsePage(r.Body)
		if err != nil {
			return mismatch("body", "an HTML page", err.Error())
		}
		at, _ := url.Parse(r.Request.Origin + r.Request.Target) // The suite escaped it, so it is valid.
		return judge(page, at)
	})
}
