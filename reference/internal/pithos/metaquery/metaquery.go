// Package metaquery lists objects by their metadata, with the parameter "meta", and
// tells which metadata keys the objects of a container use.
package metaquery

import (
	"regexp"
	"strings"

	"github.com/pithos-api/pithos/reference/internal/api"
	"github.com/pithos-api/pithos/reference/internal/store"
)

const maxTerms = 100

// Keys returns the extension as the first guide has it. "meta" names keys, of which
// an object must have one, and listings show all metadata.
func Keys() api.Extension {
	e := extension(addKey)
	e.ListContainer, e.ListObject = listContainer, listObject
	return e
}

// Comparisons returns the extension as the last guide has it. "meta" can also exclude
// keys and compare values, and listings do not show metadata.
func Comparisons() api.Extension { return extension(addComparison) }

// termReader adds one term of the parameter to a filter.
type termReader func(r *api.Request, filter *store.Filter, term string) error

func extension(addTerm termReader) api.Extension {
	return api.Extension{
		List: addTerm.readQuery,
		DescribeContainer: func(r *api.Request, container *store.ContainerSummary) {
			for i, key := range container.ObjectKeys {
				container.ObjectKeys[i] = r.KeyForReply(key)
			}
			r.Set("X-Container-Object-Meta", strings.Join(container.ObjectKeys, ","))
		},
	}
}

func (addTerm termReader) readQuery(r *api.Request, query *store.Query) error {
	query.ObjectKeys = true
	if r.Path.Container == "" || r.Method() != "GET" {
		return nil
	}
	terms := r.Param("meta")
	if strings.Count(terms, ",") >= maxTerms || strings.Contains(terms, "\x00") {
		return api.BadRequest("meta takes up to %d keys, without NULs", maxTerms)
	}
	for term := range strings.SplitSeq(terms, ",") {
		term = strings.TrimSpace(term)
		if term == "" {
			continue
		}
		if err := addTerm(r, &query.Filter, term); err != nil {
			return err
		}
	}
	return nil
}

func addKey(_ *api.Request, filter *store.Filter, key string) error {
	filter.Any = append(filter.Any, api.NormalKey(key))
	return nil
}

// comparison splits "key", "!key" or "key<operator>value".
var comparison = regexp.MustCompile(`(?s)^(!?)\s*(.*?)\s*(?:(!=|<=|>=|=|<|>)\s*(.*))?$`)

func addComparison(r *api.Request, filter *store.Filter, term string) error {
	match := comparison.FindStringSubmatch(term)
	negated, key, operator, value := match[1] != "", r.StoredKey(match[2]), match[3], match[4]
	switch {
	case key == "" || negated && operator != "":
		return api.BadRequest("%q must be key, !key, or a key, an operator and a value", term)
	case negated:
		filter.None = append(filter.None, key)
	case operator == "":
		filter.Any = append(filter.Any, key)
	case operator == "!=":
		filter.Comparisons = append(filter.Comparisons, store.Comparison{Key: key, Value: value, Less: true, Greater: true})
	default:
		filter.Comparisons = append(filter.Comparisons, store.Comparison{
			Key: key, Value: value, Less: operator[0] == '<', Greater: operator[0] == '>', Equal: strings.HasSuffix(operator, "="),
		})
	}
	return nil
}

func listContainer(r *api.Request, list *api.Listing, container *store.Container) {
	listMetadata(list, "x_container_meta_", r.Caller.WithoutSecrets(container.Meta))
}

func listObject(_ *api.Request, list *api.Listing, object *store.Object) {
	list.TextIfAny("content_encoding", object.Encoding)
	list.TextIfAny("content_disposition", object.Disposition)
	list.TextIfAny("x_object_manifest", object.Manifest)
	listMetadata(list, "x_object_meta_", object.Meta)
}

func listMetadata(list *api.Listing, prefix string, meta store.Metadata) {
	for _, f := range meta {
		list.Text(prefix+strings.ReplaceAll(strings.ToLower(f.Key), "-", "_"), f.Value)
	}
}
