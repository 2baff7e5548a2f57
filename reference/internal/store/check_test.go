package store

import (
	"errors"
	"strings"
	"testing"

	. "github.com/onsi/gomega"

	"github.com/pithos-api/pithos/reference/internal/engine"
	"github.com/pithos-api/pithos/reference/internal/engine/disk"
)

// newCheckRig returns a store that holds an object of three blocks and a copy of it.
func newCheckRig(t *testing.T) (*rig, Object) {
	r := newRig(t, nil, disk.Sizes{})
	t.Cleanup(r.close)
	r.Expect(errorOf(r.runStep(0))).To(Succeed())
	opts := PutOptions{Description: Description{Attributes: Attributes{Meta: Metadata{{"Key", "value"}}}, Expires: 2e9}}
	object, err := r.Put(r.ctx(), at("object"), strings.NewReader(noise(seeded(0), 3*rigBlock)), opts)
	r.Expect(errors.Join(err, errorOf(r.Copy(r.ctx(), at("object"), at("copy"), CopyOptions{})))).To(Succeed())
	r.check()
	return r, object
}

func (r *rig) lose(id engine.ID) {
	r.Expect(r.engine.Reclaim(r.ctx(), []engine.ID{id}, func(_ engine.Txn, ids []engine.ID) ([]engine.ID, error) { return ids, nil })).To(BeEmpty())
}

func TestCheckFindsFaultsInTheCatalogue(t *testing.T) {
	for says, corrupt := range map[string]func(engine.Txn, Object) error{
		`counters of "account/"`: func(txn engine.Txn, _ Object) error { return txn.Set(accountKey(at("")), Account{}.encode()) },
		`counters of "account/container"`: func(txn engine.Txn, _ Object) error {
			return txn.Set(containerKey(at("")), Container{Objects: 2}.encode())
		},
		"has no record":           func(txn engine.Txn, _ Object) error { return txn.Delete(containerKey(at(""))) },
		`Key\x00copy" is missing`: func(txn engine.Txn, _ Object) error { return txn.Delete(metaIndexKey(at("copy"), "Key")) },
		"no object accounts":      func(txn engine.Txn, _ Object) error { return txn.Set(expiryKey(5, at("copy")), nil) },
		"is out by -1":            func(txn engine.Txn, o Object) error { return txn.Set(refsKey(o.root), []byte{1}) },
		"is out by +1":            func(txn engine.Txn, o Object) error { return txn.Set(refsKey(o.root), []byte{3}) },
	} {
		r, object := newCheckRig(t)

		r.Expect(r.engine.Update(r.ctx(), func(txn engine.Txn) error { return corrupt(txn, object) })).To(Succeed())

		r.Expect(r.findings().Faults).To(ContainElement(MatchError(ContainSubstring(says))))
	}
}

func TestCheckNamesEveryObjectThatSharesAWrongBlock(t *testing.T) {
	r, object := newCheckRig(t)
	blocks, err := readPage(r.ctx(), r.engine, object.root)
	r.Expect(err).To(Succeed())
	r.lose(blocks[1])
	lease, err := r.engine.Lease(r.ctx())
	r.Expect(errors.Join(err, lease.Put(r.ctx(), blocks[1], []byte("other data")))).To(Succeed())
	lease.Release()

	found := r.findings()

	r.Expect(found.Damaged).To(HaveExactElements(HaveField("Object", "copy"), HaveField("Object", "object")))
	r.Expect(found.Faults).To(BeEmpty())
}

func TestALostPageDoesNotBlockCollection(t *testing.T) {
	r, object := newCheckRig(t)
	r.Expect(r.putNoise(1, 1, 10, Description{})).To(Succeed())
	r.lose(object.root)
	for _, name := range []string{"object", "copy", "1"} {
		r.Expect(r.Delete(r.ctx(), at(name), RestoreAnyVersion)).To(Succeed())
	}

	r.Expect(r.collect()).To(MatchError(engine.ErrNotFound))

	r.Expect(r.findings()).To(Equal(Findings{Blocks: 3}), "only the lost page's blocks stay")
	r.Expect(r.collect()).To(Succeed())
}
