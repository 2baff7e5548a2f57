// Package info answers /info with the dialect's limits, and with what each of its extensions says of itself.
package info

import (
	"encoding/json"
	"net/http"
	"slices"
	"strings"

	"github.com/pithos-api/pithos/reference/internal/api"
	"github.com/pithos-api/pithos/reference/internal/listing"
	"github.com/pithos-api/pithos/reference/internal/store"
)

// Options choose the methods of /info.
type Options struct {
	// AnswerOptions adds OPTIONS to GET and HEAD, and lets a page of another origin read the reply's X-Trans-Id.
	AnswerOptions bool
}

// New returns the extension.
func New(opts Options) api.Extension {
	routes := []api.Route{{Method: "HEAD", Needs: api.NoToken, Handle: opts.get}, {Method: "GET", Needs: api.NoToken, Handle: opts.get}}
	if opts.AnswerOptions {
		routes = append(routes, api.Route{Method: "OPTIONS", Needs: api.NoToken, Handle: options})
	}
	return api.Extension{EntryPoints: []api.EntryPoint{{
		Matches: func(path string) bool { return strings.TrimSuffix(path, "/") == "info" },
		Routes:  routes,
	}}}
}

// core is the part of the section "swift" that no extension supplies.
type core struct {
	AccountAutocreate      bool  `json:"account_autocreate"`
	AllowAccountManagement bool  `json:"allow_account_management"`
	AccountListingLimit    int   `json:"account_listing_limit"`
	ContainerListingLimit  int   `json:"container_listing_limit"`
	MaxAccountName         int   `json:"max_account_name_length"`
	MaxContainerName       int   `json:"max_container_name_length"`
	MaxObjectName          int   `json:"max_object_name_length"`
	MaxFileSize            int64 `json:"max_file_size"`
	MaxHeader              int   `json:"max_header_size"`
	MaxMetaCount           int   `json:"max_meta_count"`
	MaxMetaName            int   `json:"max_meta_name_length"`
	MaxMetaValue           int   `json:"max_meta_value_length"`
	MaxMetaTotal           int   `json:"max_meta_overall_size"`
}

func (opts Options) get(r *api.Request) error {
	limits := r.Rules().Limits
	coreSection := api.Info("swift", core{
		AccountAutocreate: true, AccountListingLimit: api.MaxPage, ContainerListingLimit: api.MaxPage,
		MaxAccountName: store.MaxAccountName, MaxContainerName: store.MaxContainerName, MaxObjectName: store.MaxObjectName,
		MaxFileSize: r.MaxObjectSize(), MaxHeader: limits.HeaderLine,
		MaxMetaCount: limits.MetaCount, MaxMetaName: limits.MetaName, MaxMetaValue: limits.MetaValue, MaxMetaTotal: limits.MetaTotal,
	})
	body, err := merge(slices.Concat(coreSection, r.Info()))
	if err != nil {
		return err
	}
	r.SetIfAny("Access-Control-Allow-Origin", r.Header("Origin")) // The document is public.
	r.Vary("Origin")
	if opts.AnswerOptions && r.Header("Origin") != "" {
		r.Set("Access-Control-Expose-Headers", "x-trans-id")
	}
	return r.SendDocument(listing.JSON, body)
}

// merge writes sections as one JSON object. Sections of the same name pool their fields.
func merge(sections []api.InfoSection) ([]byte, error) {
	document := map[string]map[string]json.RawMessage{}
	for _, section := range sections {
		fields := document[section.Name]
		if err := json.Unmarshal(section.Fields, &fields); err != nil {
			return nil, err
		}
		document[section.Name] = fields
	}
	return json.Marshal(document)
}

func options(r *api.Request) error {
	r.Set("Allow", strings.Join(r.AllowedMethods(), ", "))
	return r.Reply(http.StatusOK)
}
