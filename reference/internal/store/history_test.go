package store

import (
	"bytes"
	"context"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"
	"time"

	. "github.com/onsi/gomega"

	"github.com/pithos-api/pithos/reference/internal/engine/disk"
)

// plainMerkle is a direct implementation of BEP 30, without pages.
func plainMerkle(data []byte, blockSize int) string {
	var row [][32]byte
	for block := range slices.Chunk(data, blockSize) {
		row = append(row, sha256.Sum256(bytes.TrimRight(block, "\x00")))
	}
	if len(row) == 0 {
		row = append(row, sha256.Sum256(nil))
	}
	for len(row)&(len(row)-1) != 0 {
		row = append(row, [32]byte{})
	}
	for ; len(row) > 1; row = row[:len(row)/2] {
		for i := range len(row) / 2 {
			row[i] = sha256.Sum256(append(row[2*i][:], row[2*i+1][:]...))
		}
	}
	return hex.EncodeToString(row[0][:])
}

func versioned(t *testing.T, blockSize int, accounts ...string) *rig {
	r := startRig(t, disk.Options{Layout: disk.Layout{BlockSize: blockSize}}, "")
	t.Cleanup(r.close)
	for _, account := range append(accounts, at("").Account) {
		p := Path{Account: account, Container: at("").Container}
		r.Expect(r.PutContainer(r.ctx(), p, ContainerDefaults{Policy: Policy{KeepsVersions: true}}, func(*ContainerSettings) error { return nil })).To(BeTrue())
	}
	return r
}

func (r *rig) store(p Path, data string) Object {
	object, err := r.Put(r.ctx(), p, strings.NewReader(data), PutOptions{})
	r.Expect(err).To(Succeed())
	return object
}

func TestATruncatedObjectEqualsAFreshUpload(t *testing.T) {
	r, data := versioned(t, 2), noise(seeded(1), 2*4200)
	r.store(at("cut"), data)

	for _, size := range []int{2 * 4200, 2*4097 - 1, 2 * 4096, 2 * 193, 2*128 + 1, 2 * 65, 2 * 64, 2 * 5, 3, 2, 1, 0} {
		patch := appending
		patch.Truncate, patch.ContentETag = new(int64(size)), true
		cut, err := r.Update(r.ctx(), at("cut"), strings.NewReader(""), patch)
		r.Expect(err).To(Succeed())

		whole := r.store(at("whole"), data[:size])
		r.Expect([]string{string(cut.root[:]), cut.ETag}).To(Equal([]string{string(whole.root[:]), whole.ETag}), "at %d", size)
		r.Expect(r.Stat(r.ctx(), at("cut"), ReadOptions{WithMerkleAndGrant: true})).To(HaveField("Merkle", plainMerkle([]byte(data[:size]), 2)), "at %d", size)
	}
	r.check()
}

// A large object's ETag is its Merkle hash, which trailing NULs do not change.
func TestAppendingNULsChangesTheETag(t *testing.T) {
	r, patch := versioned(t, 1<<20), appending
	patch.ContentETag = true
	appended := func(text string) string {
		object, err := r.Update(r.ctx(), at("o"), strings.NewReader(text), patch)
		r.Expect(err).To(Succeed())
		return object.ETag
	}
	data := strings.Repeat("x", maxMD5Size)
	r.store(at("o"), data)
	data += "y"
	r.Expect(appended("y")).To(Equal(plainMerkle([]byte(data), 1<<20)))

	for _, text := range []string{"\x00", "\x00", ""} {
		data += text
		r.Expect(appended(text)).To(Equal(r.store(at("whole"), data).ETag), "at %d", len(data))
	}
}

// An account must hold exactly the blocks of its objects' versions, however it got them and
// whichever other accounts share them.
func TestAnAccountHoldsExactlyTheBlocksOfItsVersions(t *testing.T) {
	accounts := []string{"x", "y", "z"}
	r, chance := versioned(t, 1, accounts...), seeded(2)
	somewhere := func() Path { return Path{accounts[chance.IntN(3)], at("").Container, fmt.Sprint(chance.IntN(2))} }
	const letters = "abcdefghijklmnopqrstuvwxyz"
	letter := func() string { return string(letters[chance.IntN(len(letters))]) }

	for step := range 300 {
		r.clock.Add(1)
		var err error
		p := somewhere()
		switch chance.IntN(6) {
		case 0:
			r.store(p, strings.Repeat(letter(), fanout*chance.IntN(3))+letter())
		case 1:
			err = errorOf(r.Copy(r.ctx(), p, somewhere(), CopyOptions{}))
		case 2:
			err = errorOf(r.Move(r.ctx(), p, somewhere(), CopyOptions{}))
		case 3:
			err = errorOf(r.Update(r.ctx(), p, strings.NewReader(letter()), appending))
		default:
			err = r.Purge(r.ctx(), p, r.now().Add(-time.Duration(chance.IntN(8))*time.Second))
		}
		r.Expect(err).To(Or(Succeed(), MatchError(ErrNoObject)))
		if step%3 > 0 { // Garbage is collected only at every third step, so that some steps meet counts of zero.
			continue
		}
		r.Expect(r.collect()).To(Succeed())
		r.check()

		for _, account := range accounts {
			r.Expect(r.held(account, letters)).To(Equal(r.inVersions(account)), "%s after step %d", account, step)
		}
	}
}

func (r *rig) held(account, letters string) []byte {
	hashmap, held := Hashmap{Size: int64(len(letters))}, []byte(letters)
	for _, letter := range held {
		hashmap.Hashes = append(hashmap.Hashes, r.layout.sum([]byte{letter}))
	}
	_, err := r.PutHashmap(r.ctx(), Path{account, at("").Container, "probe"}, hashmap, PutOptions{WriteOptions: WriteOptions{ModifiedBy: account}, ETag: "wrong"})
	if missing, ok := errors.AsType[*MissingError](err); ok {
		held = slices.DeleteFunc(held, func(letter byte) bool {
			return slices.ContainsFunc(missing.Hashes, func(hash []byte) bool { return bytes.Equal(hash, r.layout.sum([]byte{letter})) })
		})
	}
	return held
}

func (r *rig) inVersions(account string) []byte {
	found := map[byte]bool{}
	for _, name := range []string{"0", "1"} {
		p := Path{account, at("").Container, name}
		versions, _ := versionsAt(r.ctx(), r.Store, p) // an object without versions is not a failure here
		for _, v := range versions {
			var data bytes.Buffer
			content, err := r.Read(r.ctx(), p, ReadOptions{Selection: Selection{Version: v}})
			r.Expect(err).To(Succeed())
			r.Expect(content.WriteRange(r.ctx(), &data, 0, content.Size)).To(Succeed())
			content.Close()
			for _, letter := range data.Bytes() {
				found[letter] = true
			}
		}
	}
	return append([]byte{}, slices.Sorted(maps.Keys(found))...)
}

func TestVersionsShareBlocksUntilTheyArePurged(t *testing.T) {
	r := versioned(t, 4)
	blocks := func() int64 {
		r.Expect(r.collect()).To(Succeed())
		return r.check().Blocks
	}
	for i := range removalBatch + 2 {
		r.store(at("o"), fmt.Sprintf("same%04d", i))
	}
	r.Expect(blocks()).To(BeEquivalentTo(1+2*(removalBatch+2)), "a block and a page for each version, and one block for all")

	r.clock.Add(1)
	r.Expect(r.Purge(r.ctx(), at(""), r.now())).To(Succeed())
	r.Expect(blocks()).To(BeEquivalentTo(3))

	r.Expect(r.Delete(r.ctx(), at("o"), RestoreAnyVersion)).To(Succeed())
	r.Expect(blocks()).To(BeEquivalentTo(3))
	r.Expect(r.DeleteContainer(r.ctx(), at(""))).To(Succeed())
	r.Expect(blocks()).To(BeZero())
}

func TestAStagedBlockExpires(t *testing.T) {
	r := versioned(t, 4)
	stage := func(data string) {
		r.Expect(r.StageBlocks(r.ctx(), at(""), "x", strings.NewReader(data), nil)).Error().To(Succeed())
	}
	left := func(after time.Duration) int64 {
		r.clock.Add(int64(after.Seconds()))
		r.Expect(errors.Join(r.removeExpiredBlocks(r.ctx()), r.collect())).To(Succeed())
		return r.check().Blocks
	}
	stage("aaaabbbbaaaa")
	r.Expect(left(StagedLifetime - time.Second)).To(BeEquivalentTo(2))
	stage("bbbb")
	r.Expect(left(time.Second)).To(BeEquivalentTo(1))
	r.Expect(left(StagedLifetime)).To(BeZero())
}

func TestAQuotaAppliesToTheNetGrowth(t *testing.T) {
	r := versioned(t, 4)
	r.accountQuota = 10
	r.store(at("o"), "0123456789")
	before := r.state()

	r.Expect(errorOf(r.Put(r.ctx(), at("more"), strings.NewReader("x"), PutOptions{}))).To(MatchError(ErrQuota))
	r.Expect(errorOf(r.Copy(r.ctx(), at("o"), at("copy"), CopyOptions{}))).To(MatchError(ErrQuota))
	r.Expect(errorOf(r.Update(r.ctx(), at("o"), strings.NewReader("x"), appending))).To(MatchError(ErrQuota))
	r.Expect(r.Precheck(r.ctx(), at("o"), PutOptions{DeclaredSize: 11})).To(MatchError(ErrQuota))
	r.Expect(r.state()).To(Equal(before))

	r.Expect(r.Move(r.ctx(), at("o"), at("moved"), CopyOptions{})).Error().To(Succeed())
	r.accountQuota = 1
	r.store(at("moved"), "smaller")
}

func versionsAt(ctx context.Context, s *Store, p Path) ([]Version, error) {
	return view(ctx, s, func(r records) ([]Version, error) { return View{r}.Versions(p) })
}
