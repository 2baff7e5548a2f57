package api

import (
	"encoding/json"
	"maps"
	"slices"
	"strings"

	"github.com/pithos-api/pithos/reference/internal/store"
)

// info is what a dialect can do, under Swift's names for it.
type info struct {
	Swift struct {
		AccountAutocreate      bool         `json:"account_autocreate"`
		AllowAccountManagement bool         `json:"allow_account_management"`
		StrictCORS             bool         `json:"strict_cors_mode"`
		AccountListingLimit    int          `json:"account_listing_limit"`
		ContainerListingLimit  int          `json:"container_listing_limit"`
		MaxAccountName         int          `json:"max_account_name_length"`
		MaxContainerName       int          `json:"max_container_name_length"`
		MaxObjectName          int          `json:"max_object_name_length"`
		Policies               []policyInfo `json:"policies,omitempty"`
		boundsInfo
	} `json:"swift"`
	SLO struct {
		MaxSegments    int  `json:"max_manifest_segments"`
		MaxSize        int  `json:"max_manifest_size"`
		MinSegmentSize int  `json:"min_segment_size"`
		AsyncDelete    bool `json:"allow_async_delete"`
	} `json:"slo"`
	DLO     struct{} `json:"dlo"`
	Symlink struct {
		MaxLinks    int  `json:"symloop_max"`
		StaticLinks bool `json:"static_links"`
	} `json:"symlink"`
	TempURL struct {
		Methods        []string `json:"methods"`
		OutgoingRemove []string `json:"outgoing_remove_headers"`
		OutgoingAllow  []string `json:"outgoing_allow_headers"`
		digestsInfo
	} `json:"tempurl"`
	FormPost   *digestsInfo `json:"formpost,omitempty"`
	BulkDelete struct {
		MaxDeletes  int `json:"max_deletes_per_request"`
		MaxFailures int `json:"max_failed_deletes"`
	} `json:"bulk_delete"`
	BulkUpload struct {
		MaxContainers int `json:"max_containers_per_extraction"`
		MaxFailures   int `json:"max_failed_extractions"`
	} `json:"bulk_upload"`
	VersionedWrites struct {
		Flags []string `json:"allowed_flags"`
	} `json:"versioned_writes"`
	TempAuth struct {
		AccountACLs bool `json:"account_acls"`
	} `json:"tempauth"`
	ListEndpoints *struct{} `json:"list_endpoints,omitempty"`
}

type boundsInfo struct {
	MaxFileSize  int64 `json:"max_file_size"`
	MaxHeader    int   `json:"max_header_size"`
	MaxMetaCount int   `json:"max_meta_count"`
	MaxMetaName  int   `json:"max_meta_name_length"`
	MaxMetaValue int   `json:"max_meta_value_length"`
	MaxMetaTotal int   `json:"max_meta_overall_size"`
}

type policyInfo struct {
	Name    string `json:"name"`
	Aliases string `json:"aliases"`
	Default bool   `json:"default"`
}

type digestsInfo struct {
	Digests []string `json:"allowed_digests"`
}

func (c *call) getInfo() error {
	var i info
	i.Swift.AccountAutocreate, i.Swift.StrictCORS = true, true
	i.Swift.AccountListingLimit, i.Swift.ContainerListingLimit = listingLimit, listingLimit
	i.Swift.MaxAccountName, i.Swift.MaxContainerName, i.Swift.MaxObjectName = store.MaxAccountName, store.MaxContainerName, store.MaxObjectName
	i.SLO.MaxSegments, i.SLO.MaxSize, i.SLO.MinSegmentSize = maxManifestSegments, maxManifestSize, 1
	i.Symlink.MaxLinks, i.Symlink.StaticLinks = store.MaxLinks, true
	i.TempURL.Methods, i.TempURL.Digests = tempURLMethods, slices.Sorted(maps.Keys(digests))
	i.TempURL.OutgoingRemove = []string{strings.ToLower(objectMeta) + "*"}
	i.TempURL.OutgoingAllow = []string{strings.ToLower(objectMeta+publicMeta) + "*"}
	i.BulkDelete.MaxDeletes, i.BulkDelete.MaxFailures = maxBulkDeletes, maxFailures
	i.BulkUpload.MaxContainers, i.BulkUpload.MaxFailures = maxExtractedContainers, maxFailures
	i.VersionedWrites.Flags = []string{strings.ToLower(versionsLocation)}
	i.TempAuth.AccountACLs = true

	l := c.dialect.limits
	i.Swift.boundsInfo = boundsInfo{c.maxObjectSize(), l.header, l.metaCount, l.metaName, l.metaValue, l.metaTotal}
	if c.dialect.swiftHeaders {
		i.Swift.Policies = []policyInfo{{storagePolicy, storagePolicy, true}}
	}
	if c.dialect.forms {
		i.FormPost = &i.TempURL.digestsInfo
	}
	if c.dialect.history {
		i.VersionedWrites.Flags = append(i.VersionedWrites.Flags, strings.ToLower(historyLocation))
	}
	if c.ListEndpoints {
		i.ListEndpoints = &struct{}{}
	}
	c.setIfAny("Access-Control-Allow-Origin", c.header("Origin")) // it is public
	c.vary("Origin")
	return c.sendJSON(json.Marshal(i))
}
