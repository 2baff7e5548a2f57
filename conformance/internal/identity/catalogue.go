package identity

import (
	"cmp"
	"fmt"
	"net/url"
	"slices"
	"strings"
)

// endpoint is one URL of a service catalogue.
type endpoint struct{ service, region, audience, url string }

// choose returns the first URL of a service that has the cloud's interface and, if it names one,
// its region. That is the URL that OpenStack's own tools take.
func (c *Cloud) choose(catalogue []endpoint, service string) (*url.URL, error) {
	audience := strings.TrimSuffix(cmp.Or(c.Interface, "public"), "URL")
	var others []string
	for _, e := range catalogue {
		switch {
		case e.service != service || e.url == "":
		case e.audience == audience && (c.Region == "" || e.region == c.Region):
			u, err := ParseURL(e.url)
			if err != nil {
				return nil, fmt.Errorf("the catalogue's URL for %s: %w", service, err)
			}
			return u, nil
		default:
			others = append(others, fmt.Sprintf("%s in %q", e.audience, e.region))
		}
	}
	if len(others) == 0 {
		return nil, fmt.Errorf("the catalogue has no service of the type %s", service)
	}
	wanted := audience + " URL for " + service
	if c.Region != "" {
		wanted += fmt.Sprintf(" in the region %q", c.Region)
	}
	slices.Sort(others)
	return nil, fmt.Errorf("the catalogue has no %s; it has %s", wanted, strings.Join(slices.Compact(others), ", "))
}
