package staticweb

import (
	"bytes"
	"cmp"
	_ "embed"
	"fmt"
	"html/template"
	"math"
	"net/http"
	"slices"
	"strings"
	"time"

	"github.com/pithos-api/pithos/reference/internal/access"
	"github.com/pithos-api/pithos/reference/internal/api"
	"github.com/pithos-api/pithos/reference/internal/store"
)

// The ids and classes in the page are Swift's, since sites' style sheets select by them.
//
//go:embed listing.html
var pageText string

var page = template.Must(template.New("").Parse(pageText))

type pageData struct {
	Title, StyleSheet string

	// Disabled says that the site has no listings. Index is the name that was tried in their place.
	Disabled bool
	Index    string

	Parent string
	Rows   []row
}

type row struct{ Class, Link, Name, Size, Date string }

func (v *visit) list(folder string, limit int) ([]store.Entry, error) {
	query := store.Query{Prefix: folder, Delimiter: "/", AlwaysListFolders: true, Limit: limit}
	_, entries, err := v.Caller.StoreFor(v.asked.Parent(), access.Read).Objects(v.Ctx, v.asked.Parent(), query)
	return entries, err
}

func (v *visit) sendListing(folder string) error {
	data := pageData{Title: v.title(folder), StyleSheet: v.styleSheetFrom(folder)}
	if !api.IsTrue(v.listings) {
		data.Disabled, data.Index = true, v.index
		return v.sendDisabled(data)
	}
	entries, err := v.list(folder, api.MaxPage)
	if err != nil {
		return err
	} else if folder != "" && len(entries) == 0 {
		return errNoPage
	}
	signature := v.signature()
	if len(folder) > len(v.Param("temp_url_prefix")) {
		data.Parent = "../" + signature
	}
	slices.SortStableFunc(entries, func(a, b store.Entry) int { return cmp.Compare(rank(a), rank(b)) })
	for _, entry := range entries {
		data.Rows = append(data.Rows, rowOf(entry, folder, signature))
	}
	if v.Caller.IsSigned() {
		v.Set("Content-Disposition", "inline")
	}
	return v.sendPage(http.StatusOK, data)
}

// sendDisabled says that listings are off, unless the site has an error page for that.
func (v *visit) sendDisabled(data pageData) error {
	if _, err := v.stat(fmt.Sprint(http.StatusNotFound, v.errorSuffix)); v.errorSuffix != "" && err == nil {
		return errNoPage
	}
	return v.sendPage(http.StatusNotFound, data)
}

func (v *visit) sendPage(status int, data pageData) error {
	var body bytes.Buffer
	if err := page.Execute(&body, data); err != nil {
		return err
	}
	v.SetBody(api.HTMLType, body.Bytes())
	return v.Reply(status)
}

func (v *visit) title(folder string) string {
	if v.label != "" {
		return v.label + "/" + folder
	}
	return v.Root() + v.PathBelowRoot()
}

// styleSheetFrom returns the link to the site's style sheet from a folder's page.
func (v *visit) styleSheetFrom(folder string) string {
	switch sheet := v.styleSheet; {
	case sheet == "":
		return ""
	case strings.HasPrefix(sheet, "/") || strings.HasPrefix(sheet, "http://") || strings.HasPrefix(sheet, "https://"):
		return strings.ReplaceAll(api.EscapePath(sheet), "%3A", ":")
	default:
		return strings.Repeat("../", strings.Count(folder, "/")) + api.EscapePath(sheet)
	}
}

// signature returns the query that lets the page's links work, if the visit is by a temporary URL for a prefix.
func (v *visit) signature() string {
	if !v.Caller.IsSigned() || !v.HasParam("temp_url_prefix") {
		return ""
	}
	var params []string
	for _, name := range []string{"temp_url_prefix", "temp_url_expires", "temp_url_sig", "temp_url_ip_range"} {
		if v.HasParam(name) {
			params = append(params, name+"="+api.EscapePath(v.Param(name)))
		}
	}
	if v.HasParam("inline") {
		params = append(params, "inline")
	}
	return "?" + strings.Join(params, "&")
}

// rank puts folders before objects.
func rank(entry store.Entry) int {
	if entry.Folder {
		return 0
	}
	return 1
}

func rowOf(entry store.Entry, folder, signature string) row {
	name := strings.TrimPrefix(entry.Name, folder)
	// Dots are escaped so that no name reads as the parent folder.
	r := row{Class: "subdir", Name: name, Link: "./" + strings.ReplaceAll(api.EscapePath(name), ".", "%2E") + signature}
	if !entry.Folder {
		r.Class = "type-" + strings.ReplaceAll(strings.ToLower(entry.ContentType), "/", " type-")
		r.Size, r.Date = roundedSize(entry.ListedSize()), entry.Modified.UTC().Format(time.DateTime)
	}
	return r
}

// roundedSize writes a size as Swift does, such as "12Mi".
func roundedSize(bytes int64) string {
	size, unit := float64(bytes), ""
	for _, prefix := range "KMGTPE" {
		if size >= 1024 {
			size, unit = math.RoundToEven(size/1024), string(prefix)+"i"
		}
	}
	return fmt.Sprintf("%.0f%s", size, unit)
}
