package store

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/pithos-api/pithos/reference/internal/engine"
)

// audit is the part of [Check] that recomputes the counters, indexes and reference counts from
// the objects, and compares them with the catalogue.
type audit struct {
	*checker
	reader engine.Reader

	// Scanning the objects adds to these maps, and scanning the recorded values subtracts from
	// them. Whatever remains is a fault.
	usage    map[Path]usage // of accounts and containers
	indexed  map[string]bool
	refs     map[engine.ID]int64
	shares   map[heldBlock]int64
	policies map[heldInPolicy]usage

	lostPage bool
}

type heldInPolicy struct {
	account string
	policy  StoragePolicy
}

func newAudit(c *checker, r engine.Reader) *audit {
	return &audit{
		checker: c, reader: r, usage: map[Path]usage{}, indexed: map[string]bool{}, refs: map[engine.ID]int64{},
		shares: map[heldBlock]int64{}, policies: map[heldInPolicy]usage{},
	}
}

func (a *audit) run(ctx context.Context) error {
	for _, pass := range []struct {
		kind  byte
		visit func(ctx context.Context, key, value []byte) error
	}{
		{objectKind, a.object},
		{versionKind, a.version},
		{noncurrentKind, a.noncurrent},
		{setAsideKind, a.setAside},
		{stagedKind, a.staged},
		{containerKind, a.container},
		{accountKind, a.account},
		{metaIndexKind, a.indexEntry},
		{expiryKind, a.indexEntry},
		{setAsideEndKind, a.indexEntry},
		{grantKind, a.indexEntry},
		{publicKind, a.indexEntry},
		{memberKind, a.indexEntry},
		{stagedExpiryKind, a.indexEntry},
		{refsKind, a.count},
	} {
		// If a pass stops early, the later passes would only report false mismatches.
		if err := a.scan(ctx, pass.kind, pass.visit); err != nil {
			return a.recordDamage(fmt.Errorf("the catalogue cannot be checked to its end: %w", err))
		}
	}
	a.reportLeftovers()
	return nil
}

func (a *audit) scan(ctx context.Context, kind byte, visit func(ctx context.Context, key, value []byte) error) error {
	cursor, err := a.reader.Cursor([]byte{kind}, []byte{kind + 1})
	if err != nil {
		return err
	}
	for ok := cursor.Seek(nil); ok && err == nil; ok = cursor.Next() {
		err = cmp.Or(visit(ctx, cursor.Key(), cursor.Value()), ctx.Err())
	}
	return errors.Join(err, cursor.Close())
}

func (a *audit) fault(format string, args ...any) {
	a.Faults = append(a.Faults, fmt.Errorf(format, args...))
}

// parsePath returns the path in the key of an account, a container or an object.
func parsePath(key []byte) (p Path) {
	var rest string
	p.Account, rest, _ = strings.Cut(string(key[1:]), "\x00")
	p.Container, p.Object, _ = strings.Cut(rest, "\x00")
	return p
}

func (a *audit) addUsage(p Path, by usage) { a.usage[p] = a.usage[p].plus(by) }

func (a *audit) object(ctx context.Context, key, record []byte) error {
	p := parsePath(key)
	o, err := decodeObject(p, record)
	if err != nil {
		a.Damaged = append(a.Damaged, Damage{p, err})
		return nil
	}
	a.addUsage(p.Parent(), usage{objects: 1, bytes: o.Size})
	a.addUsage(Path{Account: p.Account}, usage{objects: 1, bytes: o.Size})
	a.expect(slices.Concat(o.indexKeys(p), o.sharingKeys(p), o.publicKeys(p)))
	a.refer(o.root, p.Account)
	return a.checkObject(ctx, p, o)
}

func (a *audit) expect(keys [][]byte) {
	for _, key := range keys {
		a.indexed[string(key)] = true
	}
}

func (a *audit) refer(id engine.ID, holders ...string) {
	if id == noNode {
		return
	}
	a.refs[id]++
	for _, holder := range holders {
		a.shares[heldBlock{holder, id}]++
	}
}

func (a *audit) version(ctx context.Context, key, record []byte) error {
	p := parsePath(key[:max(len(key)-9, 1)])
	o, err := decodeObject(p, record)
	if err != nil {
		a.Damaged = append(a.Damaged, Damage{p, err})
		return nil
	}
	a.addUsage(p.Parent(), usage{}) // so that a missing container record is reported
	a.refer(o.root, p.Account)
	return a.checkObject(ctx, p, o)
}

func (a *audit) noncurrent(ctx context.Context, key, record []byte) error {
	p := parsePath(key[:max(len(key)-9, 1)])
	if o, err := decodeObject(p, record); err == nil {
		a.addUsage(p.Parent(), usage{bytes: o.Size})
		a.addUsage(Path{Account: p.Account}, usage{bytes: o.Size})
	}
	return a.version(ctx, key, record)
}

// setAside does not ask for the object's container, which may have been deleted.
func (a *audit) setAside(ctx context.Context, key, record []byte) error {
	p := parsePath(key)
	o, err := decodeObject(p, record)
	if err != nil {
		a.Damaged = append(a.Damaged, Damage{p, err})
		return nil
	}
	a.expect([][]byte{setAsideEndKey(p, o)})
	a.refer(o.root, p.Account)
	return a.checkObject(ctx, p, o)
}

func (a *audit) staged(_ context.Context, key, expiry []byte) error {
	block, err := splitStaged(key[1:])
	a.indexed[string(expiry)+string(key[1:])] = true
	a.refer(block.id, block.holder)
	return err
}

func (a *audit) container(_ context.Context, key, record []byte) error {
	p := parsePath(key)
	container, err := decodeContainer(p.Container, record)
	a.addUsage(Path{Account: p.Account}, usage{containers: 1})
	if container.StoragePolicy != DefaultStoragePolicy {
		in := heldInPolicy{p.Account, container.StoragePolicy}
		a.policies[in] = a.policies[in].plus(usage{1, container.Objects, container.Bytes})
	}
	a.compare(p, usage{objects: container.Objects, bytes: container.Bytes})
	return err
}

func (a *audit) account(_ context.Context, key, record []byte) error {
	account, err := decodeAccount(record)
	a.expect(memberKeys(parsePath(key).Account, account.Groups))
	a.compare(parsePath(key), usage{account.Containers, account.Objects, account.Bytes})
	for _, recorded := range account.otherPolicies {
		in := heldInPolicy{parsePath(key).Account, recorded.policy}
		a.policies[in] = a.policies[in].plus(usage{-recorded.containers, -recorded.objects, -recorded.bytes})
	}
	return err
}

func (a *audit) compare(p Path, recorded usage) {
	if held := a.usage[p]; held != recorded {
		a.fault("the counters of %q are %+v, but it holds %+v", p.Account+"/"+p.Container, recorded, held)
	}
	delete(a.usage, p)
}

func (a *audit) indexEntry(_ context.Context, key, _ []byte) error {
	if !a.indexed[string(key)] {
		a.fault("no object accounts for the index entry %q", key)
	}
	delete(a.indexed, string(key))
	return nil
}

func (a *audit) count(ctx context.Context, key, value []byte) error {
	var id engine.ID
	copy(id[:], key[1:])
	count, err := decodeCount(value)
	if err != nil {
		return err
	}
	for _, s := range count.shares {
		a.shares[heldBlock{s.holder, id}] -= s.count
	}
	a.refs[id] -= int64(count.total)
	if levelOf(id) == 0 {
		return nil
	}
	children, err := readPage(ctx, a.engine, id)
	if isDamage(err) {
		a.lostPage = true
		return nil
	}
	for _, child := range children {
		a.refer(child, count.holders()...)
	}
	return err
}

func (a *audit) reportLeftovers() {
	var faults []string
	for p := range a.usage {
		faults = append(faults, fmt.Sprintf("%q holds something, but has no record", p.Account+"/"+p.Container))
	}
	for in, uncounted := range a.policies {
		if uncounted != (usage{}) {
			faults = append(faults, fmt.Sprintf("the counters of %q for storage policy %d lack %+v", in.account, in.policy, uncounted))
		}
	}
	for key := range a.indexed {
		faults = append(faults, fmt.Sprintf("the index entry %q is missing", key))
	}
	for id, uncounted := range a.refs {
		// If a page is unreadable, its references were not counted, so recorded counts look too high.
		if uncounted > 0 || uncounted < 0 && !a.lostPage {
			faults = append(faults, fmt.Sprintf("the reference count of %x is out by %+d", id, -uncounted))
		}
	}
	for block, uncounted := range a.shares {
		// An account's recorded share of a count may be too low without being a fault, since older
		// counts were written without shares.
		if uncounted < 0 && !a.lostPage {
			faults = append(faults, fmt.Sprintf("%q is counted as holding %x, and does not", block.holder, block.id))
		}
	}
	slices.Sort(faults)
	for _, fault := range faults {
		a.fault("%s", fault)
	}
}
