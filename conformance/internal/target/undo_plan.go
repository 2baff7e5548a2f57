package target

import (
	"slices"

	"github.com/pithos-api/pithos/conformance/internal/wire"
)

// removalBatch is the most keys that one POST removes. Swift counts a removal
// against its limit of 90 keys in a request.
const removalBatch = 30

// undoPlan holds what is needed to restore the account's metadata and groups without
// reading them. Reading may be impossible: a proxy answers 502 once the headers of
// the account outgrow its buffer.
type undoPlan struct {
	// metadata and groups are the owner's. Every POST carries the metadata, since
	// the server may drop whatever a POST leaves out.
	metadata, groups wire.Header

	// added holds the names of the headers that the suite has sent, in batches. Each batch comes
	// from a single request, so if that request was within the server's limits, the removal is too.
	added [][]string

	// hasQuota says that the account has a quota among its metadata. Its owner may not send that.
	hasQuota bool

	// merges says that the server was seen to keep what a POST with ?update leaves out.
	merges bool

	// partial says that the plan lacks some of the owner's metadata, so that only a
	// POST that merges is safe.
	partial bool
}

// planFrom sorts the headers of an account into the owner's and the suite's.
func planFrom(head *Response) undoPlan {
	var plan undoPlan
	var added []string
	for _, f := range head.Header {
		switch {
		case isSetBySuite(f):
			added = append(added, f.Name)
		case head.Resource.isResellersMetadata(f.Name):
			plan.hasQuota = true
		case isMetadata(f.Name):
			plan.metadata = append(plan.metadata, f)
		case isGroup(f.Name):
			plan.groups = append(plan.groups, f)
		}
	}
	return plan.withAdded(added)
}

// had reports whether the account had this metadata before the check.
func (p undoPlan) had(name string) bool {
	return p.metadata.Has(name) || p.hasQuota && isQuota(name)
}

// withAdded returns a plan that also removes these headers.
func (p undoPlan) withAdded(names []string) undoPlan {
	p.added = slices.Clone(p.added)
	for batch := range slices.Chunk(slices.Compact(slices.Sorted(slices.Values(names))), removalBatch) {
		if !slices.ContainsFunc(p.added, func(known []string) bool { return slices.Equal(known, batch) }) {
			p.added = append(p.added, batch)
		}
	}
	return p
}

// withEarlier returns a plan that also does the work of an earlier plan. Where both
// have a header of the owner's, the newer value wins.
func (p undoPlan) withEarlier(earlier undoPlan) undoPlan {
	union := func(newer, older wire.Header) wire.Header {
		return slices.Concat(newer, slices.DeleteFunc(slices.Clone(older), func(f wire.Field) bool { return newer.Has(f.Name) }))
	}
	p.metadata = union(p.metadata, earlier.metadata)
	p.groups = union(p.groups, earlier.groups)
	p.merges = p.merges || earlier.merges
	for _, batch := range earlier.added {
		p = p.withAdded(batch)
	}
	return p
}

func (p undoPlan) hasSecrets() bool {
	return slices.ContainsFunc(p.metadata, func(f wire.Field) bool { return IsSecret(f.Name) })
}

// withoutNeedlessSecrets drops the owner's secret metadata if the server merges,
// since such a server keeps that metadata without being sent it.
func (p undoPlan) withoutNeedlessSecrets() undoPlan {
	if p.merges && p.hasSecrets() {
		p.metadata = slices.DeleteFunc(slices.Clone(p.metadata), func(f wire.Field) bool { return IsSecret(f.Name) })
		p.partial = true
	}
	return p
}
