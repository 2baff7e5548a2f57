package api

import (
	"cmp"
	"fmt"

	"github.com/pithos-api/pithos/reference/internal/access"
	"github.com/pithos-api/pithos/reference/internal/byterange"
	"github.com/pithos-api/pithos/reference/internal/precondition"
	"github.com/pithos-api/pithos/reference/internal/store"
)

const (
	// CopyFrom is the header that makes a PUT a copy.
	CopyFrom = "X-Copy-From"

	// ACopy is the [Route.Creates] of a PUT that copies or moves an object.
	ACopy = "a copy"
)

// Transfer is a copy or a move.
type Transfer struct {
	From, To store.Path
	store.CopyOptions

	// SourceRight is what the caller needs at each source, beside the right to read it.
	SourceRight access.Right
}

func (r *Request) copyObject() error {
	to, err := r.Destination()
	if err != nil {
		return err
	}
	return r.copy(r.Path, to)
}

func (r *Request) putCopy() error {
	from, err := r.Source(CopyFrom)
	if err != nil {
		return err
	}
	return r.copy(from, r.Path)
}

// ReadTransfer reads the headers of a copy or a move, and requires the right to read its source.
func (r *Request) ReadTransfer(from, to store.Path, sourceRight access.Right) (Transfer, error) {
	t := Transfer{From: from, To: to, SourceRight: sourceRight}
	if err := r.RefuseBody("a copy or a move"); err != nil && (r.Method() != "COPY" || !r.dialect.Copies.SourceTakesAll) {
		return t, SayingPlainly(err, "Copy requests require a zero byte body")
	}
	w, err := r.ReadWrite(to)
	if err := cmp.Or(err, r.Caller.Require(from, access.Read)); err != nil {
		return t, err
	}
	t.CopyOptions = store.CopyOptions{PutOptions: w.PutOptions, FreshMetadata: IsTrue(r.Header("X-Fresh-Metadata")), CheckMetadata: r.checkMetadataTotal}
	if r.dialect.MetadataPost == ReplaceUnlessUpdate {
		t.Removals = w.SentEmpty
	}
	if IsTrue(r.Header("X-Detect-Content-Type")) {
		t.ContentType = r.GuessType(to.Object)
	}
	if r.dialect.Copies.IgnoreContentTypeParameter && r.HasParam("ignore_content_type") {
		t.ContentType = ""
	}
	// In a COPY or a MOVE the object in the URL is the source, so the condition applies to the
	// source.
	if r.dialect.Conditions.OnWrites == MatchETags && r.Method() != "PUT" {
		t.Condition, t.SourceCondition = nil, w.Condition
	}
	err = runHooks(r.dialect.readTransfer, r, &t)
	return t, err
}

func (r *Request) copy(from, to store.Path) error {
	conditions := r.conditions()
	if !r.dialect.Copies.SourceTakesAll {
		conditions.IfNoneMatch = "" // It is about the destination, which it guards against an overwrite.
	} else {
		r.DropHeaders("If-None-Match")
	}
	t, err := r.ReadTransfer(from, to, access.Read)
	if err != nil {
		return err
	}
	opts := r.SourceReadOptions(r.dialect.Copies.LikeGet)
	source, err := r.Store().Read(r.Ctx, from, opts)
	if err != nil {
		return r.failWildcard(err)
	}
	defer source.Close()
	if err := cmp.Or(r.Caller.Require(to, access.Write), r.Caller.Require(source.At, access.Read)); err != nil {
		return err
	}

	var part *byterange.Range
	if r.dialect.Copies.LikeGet {
		if err := r.checkSourceConditions(conditions, &source.Resolved, opts.Selection); err != nil {
			return err
		}
		part, err = r.partToCopy(&source.Resolved)
		if err != nil {
			return err
		}
	}
	if conditions.IfNoneMatch != "" { // It was not "*", or the source would have matched it.
		return errNotWildcard
	}
	if r.dialect.Copies.SourceTakesAll && part == nil && !source.IsStatic() {
		t.ETag = ""
	}
	for _, begin := range r.dialect.beginCopy {
		begin(r, t)
	}
	var object store.Object
	if part != nil {
		object, err = r.Store().CopyRange(r.Ctx, source, part.Offset, part.Length, to, t.CopyOptions)
	} else {
		object, err = r.copyAsStored(source, opts, t)
	}
	if err != nil {
		return err
	}
	r.Set("X-Copied-From", EscapePath(NameOf(from)))
	r.Set("X-Copied-From-Account", EscapePath(r.SpellAccount(from.Account)))
	r.SetTime("X-Copied-From-Last-Modified", r.HTTPTime(source.Modified))
	for _, describe := range r.dialect.describeCopy {
		describe(r, &source.Resolved)
	}
	return r.Created(object, nil)
}

// partToCopy applies the request's Range to the source of a copy, as a GET would. It
// returns the range whose data must be read and stored again, or nil if the copy can share the
// source's blocks.
func (r *Request) partToCopy(source *store.Resolved) (*byterange.Range, error) {
	ranges, err := r.ranges(source)
	switch {
	case err != nil:
		return nil, err
	case len(ranges) > 1:
		return nil, BadRequest("a copy takes one range")
	case len(ranges) == 1:
		return &ranges[0], r.CheckObjectSize(ranges[0].Length)
	case source.Joined:
		return &byterange.Range{Length: source.Size}, r.CheckObjectSize(source.Size)
	}
	return nil, nil
}

func (r *Request) checkSourceConditions(conditions precondition.Headers, source *store.Resolved, which store.Selection) error {
	if conditions == (precondition.Headers{}) {
		return nil
	}
	r.Caller.AddGuard(func(v store.View) error {
		if which.ID > 0 { // Such a version's data never changes.
			return nil
		}
		current, err := v.Object(source.At)
		if err == nil && current.Version() != source.VersionRead {
			return fmt.Errorf("%w: the source changed during the copy", precondition.ErrFailed)
		}
		return err
	})
	if r.dialect.Copies.SourceTakesAll {
		return r.checkObjectConditions(conditions, source)
	}
	return r.checkRead(conditions, source.ETag, source.Modified)
}

// copyAsStored makes a copy that shares the source's blocks. opts is how source was read.
func (r *Request) copyAsStored(source *store.Content, opts store.ReadOptions, t Transfer) (store.Object, error) {
	for _, storeCopy := range r.dialect.storeCopy {
		if object, handled, err := storeCopy(r, source, t); handled {
			return object, err
		}
	}
	if opts.Version != 0 {
		t.Source.Version = source.VersionRead
	} else if opts.ID != 0 { // A symlink may have led to another object, so the ID is that of the object read.
		t.Source.ID = cmp.Or(source.VersionID, store.NullVersion)
	}
	object, err := r.Store().Copy(r.Ctx, source.At, t.To, t.CopyOptions)
	// The dialect must answer with an MD5. The copy's stored ETag is not one, but the ETag that was
	// read from the source is.
	if object.Patched && opts.MD5 {
		object.ETag = source.ETag
	}
	return object, err
}
