package sequence

import (
	"slices"

	"github.com/pithos-api/pithos/conformance/internal/model"
	. "github.com/pithos-api/pithos/conformance/internal/target"
)

// prefetch sends the usual reads after a step all at once, if the server is distant. [replay.check] then judges
// them in the usual order.
func (r *replay) prefetch() {
	if r.mismatch != nil || !scratch.MayHurry() {
		return
	}
	var names []string
	var reads []func() *Response
	add := func(name string, read func() *Response) {
		if !slices.Contains(names, name) {
			names, reads = append(names, name), append(reads, read)
		}
	}
	for _, p := range allPlaces {
		container, made := r.made[p.container]
		if !made || !r.affected(p) {
			continue
		}
		if shape := r.read(p).shape; shape == plain || shape == missing {
			add("read "+p.String(), get(container.At(p.name).Resource))
			if r.shows(headView) {
				add("HEAD "+p.String(), head(container.At(p.name).Resource))
			}
		}
		if r.shows(ListingView) && r.shows(CountersView) {
			add("list "+string(p.container), get(container.Resource, In(model.JSON)))
			add("HEAD "+string(p.container), head(container.Resource))
		}
	}
	r.fetched = map[string]*Response{}
	for i, reply := range scratch.Concurrently(len(reads), func(i int) *Response { return reads[i]() }) {
		r.fetched[names[i]] = reply
	}
}
