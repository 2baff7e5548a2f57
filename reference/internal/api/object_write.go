package api

import (
	"fmt"
	"slices"

	"github.com/valyala/fasthttp"

	"github.com/pithos-api/pithos/reference/internal/store"
)

func (c *call) putObject() error {
	if c.sent("Content-Range") { // which, ignored, would replace the object with a piece of it
		return fmt.Errorf("%w: a PUT replaces the whole object; send Content-Range with POST", errBadRequest)
	}
	if err := c.refuseMixedPut(); err != nil {
		return err
	}
	if c.sent("X-Copy-From") || c.movesFromSource() {
		return c.putFromSource()
	}
	details, err := c.details(c.path)
	if err != nil {
		return err
	}
	if c.sent(symlinkTarget) {
		return c.putSymlink(details)
	}
	body, err := c.body()
	if err != nil {
		return err
	}
	if details.ContentType == "" && c.dialect.guessesTypes {
		details.ContentType = GuessType(c.path.Object)
	}
	if details.ContentType == "" {
		return fmt.Errorf("%w: send Content-Type", errMissingHeader)
	}
	if c.param("multipart-manifest") == "put" {
		return c.putManifest(body, details)
	}
	if c.sendsHashmap() {
		return c.putHashmap(body, details)
	}
	details.DeclaredSize = c.declaredSize()
	return c.created(c.Store.Put(c.ctx, c.path, body, details))
}

// refuseMixedPut refuses a PUT that asks for two kinds of object, as one would be ignored.
func (c *call) refuseMixedPut() error {
	var kinds []string
	if c.sent("X-Copy-From") || c.movesFromSource() {
		kinds = append(kinds, "a copy")
	}
	if c.sent(symlinkTarget) {
		kinds = append(kinds, "a symlink")
	}
	if c.param("multipart-manifest") == "put" {
		kinds = append(kinds, "a static manifest")
	}
	if c.sendsHashmap() {
		kinds = append(kinds, "a hashmap upload")
	}
	if len(kinds) > 1 {
		return fmt.Errorf("%w: a PUT cannot be both %s and %s", errBadRequest, kinds[0], kinds[1])
	}
	return nil
}

// declaredSize is that of the object, if the body is its data and has a length.
func (c *call) declaredSize() int64 {
	if c.sendsHashmap() || c.hasParam("multipart-manifest") {
		return 0
	}
	return int64(max(c.http.Request.Header.ContentLength(), 0))
}

func (c *call) vetUpload() error {
	details, err := c.details(c.path)
	if err != nil {
		return err
	}
	details.DeclaredSize = c.declaredSize()
	return c.Store.Precheck(c.ctx, c.path, details)
}

func (c *call) created(object store.Object, err error) error {
	if err != nil {
		return err
	}
	c.set("ETag", object.ETag)
	if object.IsStatic() {
		c.set("ETag", c.joinedETag(object.Static.ETag))
	}
	c.set("Last-Modified", httpDate(object.Modified))
	c.set("X-Timestamp", store.Timestamp(object.Modified))
	c.announceVersion(object)
	return c.finish(fasthttp.StatusCreated)
}

func (c *call) postObject() error {
	if c.sent(symlinkTarget) {
		return fmt.Errorf("%w: only a PUT can set %s", errBadRequest, symlinkTarget)
	}
	details, err := c.details(c.path)
	if err != nil {
		return err
	}
	if c.updatesData() {
		return c.updateData(details)
	}
	edit := c.postedEdit(details.Description)
	if c.dialect.updates && c.merging() {
		// Whether the merged metadata fits tells how much is stored.
		if err := c.requireReading(c.path, "a POST with update"); err != nil {
			return err
		}
		if c.mentionsNothing(details.Description) {
			edit = nil
		}
	}
	object, err := c.Store.EditObject(c.ctx, c.path, details.WriteOptions, edit)
	if err != nil {
		return err
	}
	if object.IsLink() {
		return c.redirectToTarget(object.Link)
	}
	c.announceVersion(object)
	return c.finish(fasthttp.StatusAccepted)
}

func (c *call) mentionsNothing(sent store.Description) bool {
	return sent.IsZero() && sent.Expires == 0 && !slices.ContainsFunc(
		[]string{"Content-Encoding", "Content-Disposition", "X-Object-Manifest", "X-Delete-At", "X-Remove-Delete-At"}, c.sent)
}

func (c *call) deleteObject() error {
	if c.param("multipart-manifest") == "delete" {
		return c.deleteWithSegments()
	}
	if done, err := c.purge(); done {
		return err
	}
	var err error
	if c.delimiter() == "" {
		err = c.Store.Delete(c.ctx, c.path, c.reach())
	} else {
		err = c.deleteFolder()
	}
	if err != nil {
		return err
	}
	return c.finish(fasthttp.StatusNoContent)
}
