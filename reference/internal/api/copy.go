package api

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/valyala/fasthttp"

	"github.com/pithos-api/pithos/reference/internal/store"
)

func (c *call) copyObject() error { return c.sendToDestination(copying) }
func (c *call) moveObject() error { return c.sendToDestination(moving) }

// transfer is a copy or a move.
type transfer struct {
	do    func(c *call, from, to store.Path, how store.CopyOptions) error
	needs right // at each source, beside the right to read it
}

var copying, moving = transfer{(*call).copy, toRead}, transfer{(*call).move, toRemove}

func (c *call) sendToDestination(kind transfer) error {
	to, err := c.objectIn("Destination")
	if err != nil {
		return err
	}
	return c.transfer(kind, c.path, to)
}

func (c *call) movesFromSource() bool { return c.dialect.lacks != "MOVE" && c.sent("X-Move-From") }

func (c *call) putFromSource() error {
	header, kind := "X-Copy-From", copying
	if c.movesFromSource() {
		if c.sent(header) {
			return fmt.Errorf("%w: send X-Copy-From or X-Move-From, not both", errBadRequest)
		}
		header, kind = "X-Move-From", moving
	}
	from, err := c.objectIn(header)
	if err != nil {
		return err
	}
	return c.transfer(kind, from, c.path)
}

func (c *call) transfer(kind transfer, from, to store.Path) error {
	if err := c.refuseBody("a copy or a move"); err != nil {
		return err
	}
	details, err := c.details(to)
	if err := cmp.Or(err, c.require(from, toRead)); err != nil {
		return err
	}
	how := store.CopyOptions{
		PutOptions: details, FreshMetadata: isTrue(c.header("X-Fresh-Metadata")), Removals: c.removals(details.Attributes), CheckMetadata: c.checkMetadataTotal,
	}
	if isTrue(c.header("X-Detect-Content-Type")) {
		how.ContentType = GuessType(to.Object)
	}
	if c.dialect.updates && c.hasParam("ignore_content_type") {
		how.ContentType = ""
	}
	if c.dialect.updates && !c.http.IsPut() { // Pithos's conditions are on the object in the URL
		how.Condition, how.SourceCondition = nil, details.Condition
	}
	if c.delimiter() != "" {
		if how.Additional, err = c.along(from, to, kind.needs); err != nil {
			return err
		}
	}
	return kind.do(c, from, to, how)
}

// move takes a symlink or a manifest as it is, and always the current version.
func (c *call) move(from, to store.Path, how store.CopyOptions) error {
	if from.Account != to.Account && !c.dialect.sharing {
		return fmt.Errorf("%w: a move cannot leave its account", errBadRequest)
	}
	if err := cmp.Or(c.require(from, toRemove), c.require(to, toWrite)); err != nil {
		return err
	}
	return c.created(c.Store.Move(c.ctx, from, to, how))
}

// sourceReading is how a copy or an update reads the object that it takes data from.
func (c *call) sourceReading(join bool) store.ReadOptions {
	reading := c.reading(join)
	reading.Version, reading.WithMerkleAndGrant = c.versionIn(c.header(sourceVersion)), false
	return reading
}

func (c *call) copy(from, to store.Path, how store.CopyOptions) error {
	source, err := c.Store.Read(c.ctx, from, c.sourceReading(c.dialect.wholeCopies))
	if err != nil {
		return c.unmatched(err)
	}
	defer source.Close()
	if err := cmp.Or(c.require(to, toWrite), c.require(source.At, toRead)); err != nil {
		return err
	}
	if done, err := c.applySourceConditions(source.Resolved); done {
		return err
	}
	object, err := c.copyContent(source, to, how)
	if failures, ok := errors.AsType[badSegments](err); ok {
		return c.sendReport(fasthttp.StatusBadRequest, report{root: "upload", failures: failures})
	} else if err != nil {
		return err
	}
	c.set("X-Copied-From", escapePath(nameOf(from)))
	c.set("X-Copied-From-Account", escapePath(from.Account))
	c.set("X-Copied-From-Last-Modified", httpDate(source.Modified))
	if c.dialect.swiftHeaders {
		c.setMetadata(objectMeta, object.Meta)
		c.describeExpiry(object.Expires)
	}
	return c.created(object, nil)
}

// applySourceConditions judges the source of a copy as Swift does, like a GET of it.
// If-None-Match is left for the destination, where it guards against an overwrite.
func (c *call) applySourceConditions(source store.Resolved) (done bool, err error) {
	if !c.dialect.wholeCopies || !slices.ContainsFunc([]string{"If-Match", "If-Modified-Since", "If-Unmodified-Since"}, c.sent) {
		return false, nil
	}
	c.Store = c.Store.Guarded(func(v store.View) error {
		current, err := v.Object(source.At)
		if err == nil && current.Version() != source.VersionRead {
			return fmt.Errorf("%w: the source changed during the copy", errPrecondition)
		}
		return err
	})
	return c.applyConditionsWith("", source.ETag, source.Modified)
}

// copyContent shares the source's blocks, unless it is joined or cut.
func (c *call) copyContent(source *store.Content, to store.Path, how store.CopyOptions) (store.Object, error) {
	var ranges []byteRange
	var err error
	if c.dialect.wholeCopies {
		ranges, err = c.ranges(source.Resolved)
	}
	switch {
	case err != nil:
		return store.Object{}, err
	case len(ranges) > 1:
		return store.Object{}, fmt.Errorf("%w: a copy takes one range", errBadRequest)
	case len(ranges) == 0 && !source.Joined:
		return c.copyStored(source, to, how)
	case len(ranges) == 0:
		ranges = []byteRange{{0, source.Size}}
	}
	if ranges[0].length > c.maxObjectSize() {
		return store.Object{}, c.tooLarge()
	}
	return c.Store.CopyRange(c.ctx, source, ranges[0].offset, ranges[0].length, to, how)
}

func (c *call) copyStored(source *store.Content, to store.Path, how store.CopyOptions) (store.Object, error) {
	if source.IsStatic() && source.At.Account != to.Account {
		return c.copyManifest(source, to, how)
	}
	if source.IsLink() && c.header(symlinkAccount) != "" {
		return c.copySymlink(source.Object, to, how)
	}
	if c.versionIn(c.header(sourceVersion)) != 0 {
		how.SourceVersion = source.VersionRead
	}
	object, err := c.Store.Copy(c.ctx, source.At, to, how)
	if object.Patched && !c.dialect.blocks { // the source was read with this dialect's ETag
		object.ETag = source.ETag
	}
	return object, err
}
