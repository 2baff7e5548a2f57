package store

import (
	"cmp"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"testing/iotest"
	"time"

	. "github.com/onsi/gomega"

	"github.com/pithos-api/pithos/reference/internal/acl"
	"github.com/pithos-api/pithos/reference/internal/engine"
	"github.com/pithos-api/pithos/reference/internal/engine/disk"
)

// steps is the workload of the power-loss and failing-disk tests. To test another kind of
// write, add a row. A row may commit at most one change that users can see, and must take all
// its randomness from its argument.
var steps = []step{
	{"put a small object", 4, func(c choices) error { return c.put(c.data(60)) }},
	{"put several blocks", 6, func(c choices) error { return c.put(c.data(12 * rigBlock)) }},
	{"put two levels of pages", 1, func(c choices) error {
		return c.put(strings.Repeat(c.block(), fanout) + c.data(2*rigBlock))
	}},
	{"put during a collection", 2, func(c choices) error {
		return c.putFrom(strings.NewReader(c.data(6*rigBlock)), during(c.collect), strings.NewReader(c.data(rigBlock)))
	}},
	{"abandon an upload", 2, func(c choices) error {
		return c.putFrom(strings.NewReader(c.data(8*rigBlock)), iotest.ErrReader(errHungUp))
	}},
	{"update", 3, func(c choices) error {
		patch := Patch{Offset: c.Int64N(2 * rigBlock), Length: Unspecified, Size: Unspecified}
		return errorOf(c.Update(c.ctx(), c.path(), strings.NewReader(c.data(3*rigBlock)), patch))
	}},
	{"append", 2, func(c choices) error {
		return errorOf(c.Update(c.ctx(), c.path(), strings.NewReader(c.data(2*rigBlock)), appending))
	}},
	{"copy", 2, func(c choices) error { return errorOf(c.Copy(c.ctx(), c.path(), c.path(), CopyOptions{})) }},
	{"move", 2, func(c choices) error { return errorOf(c.Move(c.ctx(), c.path(), c.path(), CopyOptions{})) }},
	{"delete", 3, func(c choices) error { return c.Delete(c.ctx(), c.path(), RestoreAnyVersion) }},
	{"describe an object", 2, func(c choices) error {
		next := c.description()
		return errorOf(c.EditObject(c.ctx(), c.path(), WriteOptions{}, func(d *Description) error { *d = next; return nil }))
	}},
	{"configure a container", 1, func(c choices) error {
		next := ContainerSettings{Meta: c.description().Meta, Archiving: Archiving{Archive: []string{"", "archive"}[c.IntN(2)]}}
		next.KeepsVersions = c.IntN(2) == 0
		if next.Archive == "" {
			next.Versioning = []Versioning{VersioningEnabled, VersioningSuspended}[c.IntN(2)]
		}
		return c.EditContainer(c.ctx(), c.path().Parent(), func(s *ContainerSettings) error { *s = next; return nil })
	}},
	{"describe the account", 1, func(c choices) error {
		next := c.description().Meta
		return c.EditAccount(c.ctx(), c.path(), func(s *AccountSettings) error { s.Meta = next; return nil })
	}},
	{"purge an object's versions", 2, func(c choices) error { return c.Purge(c.ctx(), c.path(), c.earlier()) }},
	{"purge a container's versions", 1, func(c choices) error { return c.Purge(c.ctx(), c.path().Parent(), c.earlier()) }},
	{"copy the oldest version", 2, func(c choices) error {
		from := c.path()
		versions, err := versionsAt(c.ctx(), c.Store, from)
		if err != nil {
			return err
		}
		return errorOf(c.Copy(c.ctx(), from, c.path(), CopyOptions{Source: Selection{Version: versions[0]}}))
	}},
	{"delete a version by its ID", 1, func(c choices) error {
		p := c.path()
		return errorOf(c.DeleteVersion(c.ctx(), p, c.versionID(p), RestoreAnyVersion))
	}},
	{"restore a version by its ID", 1, func(c choices) error {
		p := c.path()
		return errorOf(c.RestoreVersion(c.ctx(), p, c.versionID(p), PutOptions{}))
	}},
	{"truncate", 1, func(c choices) error {
		patch := appending
		patch.Truncate, patch.ContentETag = new(c.Int64N(3*rigBlock)), true
		return errorOf(c.Update(c.ctx(), c.path(), strings.NewReader(c.data(rigBlock)), patch))
	}},
	{"stage blocks", 2, func(c choices) error {
		return errorOf(c.StageBlocks(c.ctx(), c.path().Parent(), "visitor", strings.NewReader(commonBlock(c.IntN(3))+c.data(2*rigBlock)), nil))
	}},
	{"put a hashmap", 2, func(c choices) error {
		id, _ := c.layout.identify([]byte(commonBlock(c.IntN(3))))
		hashmap := Hashmap{2 * rigBlock, [][]byte{c.layout.hashOf(id), c.layout.hashOf(id)}}
		return errorOf(c.PutHashmap(c.ctx(), c.path(), hashmap, PutOptions{WriteOptions: WriteOptions{ModifiedBy: "visitor"}}))
	}},
	{"share", 1, func(c choices) error {
		list := acl.Sharing(fmt.Sprint("read=", c.IntN(3)))
		return errorOf(c.EditObject(c.ctx(), c.path(), WriteOptions{Access: AccessEdit{Sharing: &list}}, nil))
	}},
	{"remove what has expired", 2, func(c choices) error { return c.removeExpired(c.ctx()) }},
	{"reclaim and compact", 4, func(c choices) error { return c.collect() }},
}

// restartEvery makes restarts regular, since only a restart makes Pebble write a new manifest.
const restartEvery = 21

// containers are created by the first steps of the workload.
var containers = []string{"container", "other", "archive"}

type step struct {
	name   string
	weight int
	run    func(choices) error
}

var errHungUp = errors.New("the client hung up")

// choices is a store, and the random source that decides one step.
type choices struct {
	*rig
	*rand.Rand
}

// runStep runs step n. The step makes the same choices on any rig and on every retry.
func (r *rig) runStep(n int) (name string, err error) {
	r.clock.Store(int64(n))
	if n < len(containers) {
		p := Path{Account: "account", Container: containers[n]}
		return "make a container", errorOf(r.PutContainer(r.ctx(), p, ContainerDefaults{Policy: Policy{KeepsVersions: n == 1}}, func(*ContainerSettings) error { return nil }))
	}
	if n%restartEvery == 0 {
		r.restart()
		return "restart", nil
	}
	c := choices{r, seeded(n)}
	var weighted []step
	for _, s := range steps {
		for range s.weight {
			weighted = append(weighted, s)
		}
	}
	chosen := weighted[c.IntN(len(weighted))]
	return chosen.name, chosen.run(c)
}

func seeded(n int) *rand.Rand { return rand.New(rand.NewPCG(uint64(n), 0)) } //nolint:gosec // Test data.

func errorOf[T any](_ T, err error) error { return err }

func (c choices) path() Path { return Path{"account", containers[c.IntN(2)], fmt.Sprint(c.IntN(3))} }

// versionID returns the ID of one of the versions at p, or an ID that no version has.
func (c choices) versionID(p Path) VersionID {
	_, versions, _ := c.ObjectVersions(c.ctx(), p, Query{Prefix: p.Object, Limit: 99}, 0) // The step's own call reports a failure.
	pick := c.IntN(99)
	if len(versions) == 0 {
		return 1
	}
	return cmp.Or(versions[pick%len(versions)].VersionID, NullVersion)
}

// block returns either one of a few blocks that objects share, or a new random block.
func (c choices) block() string {
	if c.IntN(3) == 0 {
		return commonBlock(c.IntN(6))
	}
	return noise(c.Rand, rigBlock)
}

func commonBlock(n int) string { return strings.Repeat(string(rune(n)), rigBlock) }

func (c choices) earlier() time.Time { return c.now().Add(-time.Duration(c.IntN(30)) * time.Second) }

func (c choices) data(upTo int) string {
	var data strings.Builder
	size := c.IntN(upTo + 1)
	for data.Len() < size {
		data.WriteString(c.block())
	}
	return data.String()[:size]
}

func (c choices) description() (d Description) {
	for range c.IntN(3) {
		d.Meta.Set(fmt.Sprint("Key", c.IntN(4)), c.data(20))
	}
	if c.IntN(6) == 0 {
		d.Expires = c.now().Unix() + 1 + c.Int64N(20)
	}
	return d
}

func (c choices) put(data string) error { return c.putFrom(strings.NewReader(data)) }

func (c choices) putFrom(parts ...io.Reader) error {
	return errorOf(c.Put(c.ctx(), c.path(), io.MultiReader(parts...), PutOptions{Description: c.description()}))
}

// during is an empty reader that calls the function, to act in the middle of an upload.
type during func() error

func (do during) Read([]byte) (int, error) { return 0, cmp.Or(do(), io.EOF) }

// state is everything that users can observe in a store: its records, and the hash of each
// object's data.
type state map[string]string

func (r *rig) state() state {
	found := state{}
	r.Expect(r.engine.View(r.ctx(), func(reader engine.Reader) error {
		cursor, err := reader.Cursor(nil, []byte(afterAll))
		r.Expect(err).To(Succeed())
		for ok := cursor.Seek(nil); ok; ok = cursor.Next() {
			if cursor.Key()[0] != refsKind { // reference counts vary with the collector's progress
				found[string(cursor.Key())] = string(cursor.Value())
			}
		}
		return cursor.Close()
	})).To(Succeed(), r.doing)

	for key, record := range found {
		if key[0] == objectKind || key[0] == versionKind || key[0] == noncurrentKind || key[0] == setAsideKind {
			object, err := decodeObject(Path{}, []byte(record))
			sum := sha256.New()
			r.Expect(errors.Join(err, r.writeRange(r.ctx(), sum, object.root, 0, object.Size))).To(Succeed(), r.doing)
			found[key] = record + string(sum.Sum(nil))
		}
	}
	return found
}

// model holds the results of the workload on the memory engine, where nothing fails.
type model struct {
	states   []state // after 0, 1, 2... steps
	refusals []error
}

func newModel(t *testing.T, length int) (m model) {
	r := newRig(t, nil, disk.Sizes{})
	defer r.close()
	m.states = []state{r.state()}
	for n := range length {
		_, refusal := r.runStep(n)
		m.states, m.refusals = append(m.states, r.state()), append(m.refusals, refusal)
	}
	return m
}

// agrees reports whether step n ended as it does in the model.
func (m model) agrees(n int, err error) bool { return fmt.Sprint(err) == fmt.Sprint(m.refusals[n]) }

// allows reports whether found is the state after some number of steps from least to most.
func (m model) allows(found state, least, most int) bool {
	return slices.ContainsFunc(m.states[least:most+1], func(s state) bool { return maps.Equal(s, found) })
}
