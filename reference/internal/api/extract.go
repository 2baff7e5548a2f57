package api

import (
	"archive/tar"
	"cmp"
	"compress/bzip2"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/valyala/fasthttp"

	"github.com/pithos-api/pithos/reference/internal/store"
)

// The limits of one archive. Unpacked, it may also be only twice the largest object.
const (
	maxExtractedContainers = 10000
	maxArchiveEntries      = 100_000
)

var errBadArchive = fmt.Errorf("%w: the archive cannot be read", errBadRequest)

var unpackers = map[string]func(io.Reader) (io.Reader, error){
	"tar":     func(r io.Reader) (io.Reader, error) { return r, nil },
	"tar.gz":  func(r io.Reader) (io.Reader, error) { return gzip.NewReader(r) },
	"tar.bz2": func(r io.Reader) (io.Reader, error) { return bzip2.NewReader(r), nil },
}

// extraction stores the files of a tar archive as objects, under the request's path.
type extraction struct {
	*call
	report

	shared     store.Description // what the request says of every file
	containers int               // made so far
}

func (c *call) extractArchive() error {
	unpack := unpackers[strings.Trim(strings.ToLower(c.param("extract-archive")), ".")]
	if unpack == nil {
		return fmt.Errorf("%w: extract-archive must be tar, tar.gz or tar.bz2", errBadRequest)
	}
	sent, err := c.description()
	if err != nil {
		return err
	}
	x := extraction{call: c, report: report{root: "extract", created: new(0)}}
	x.shared.Meta, x.shared.Expires = sent.Meta, sent.Expires

	err = x.run(unpack)
	if err == nil && *x.report.created == 0 && len(x.failures) == 0 {
		err = fmt.Errorf("%w: the archive has no file that belongs in a container", errBadRequest)
	}
	c.settle(&x.report, fasthttp.StatusCreated, err)
	return c.sendReport(fasthttp.StatusOK, x.report)
}

func (x *extraction) run(unpack func(io.Reader) (io.Reader, error)) error {
	body, err := x.body()
	if err != nil {
		return err
	}
	if body, err = unpack(body); err != nil {
		return malformed(errBadArchive, err)
	}
	limit := 2 * x.maxObjectSize()
	tooLarge := fmt.Errorf("%w: an archive can unpack to %d bytes and %d entries", errTooLarge, limit, maxArchiveEntries)
	archive := tar.NewReader(&cappedReader{body, limit, tooLarge})

	for entries, left := 1, limit; ; entries++ {
		file, err := archive.Next()
		if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil && !errors.Is(err, tar.ErrInsecurePath) { // no name here is a path
			return malformed(errBadArchive, err)
		}
		// Counted apart from the stream, in which a sparse file takes no room.
		if left -= max(file.Size, 0); left < 0 || entries > maxArchiveEntries {
			return tooLarge
		}
		if err := x.extract(file, &decodedReader{archive, errBadArchive}); err != nil {
			return err
		}
	}
}

// extract returns an error only if the rest of the archive is not worth trying.
func (x *extraction) extract(file *tar.Header, data io.Reader) error {
	name := strings.TrimLeft(strings.TrimPrefix(file.Name, "./"), "/")
	if base := strings.TrimRight(nameOf(x.path), "/"); base != "" {
		name = base + "/" + name
	}
	p := pathIn(x.path.Account, name)
	if file.Typeflag != tar.TypeReg && file.Typeflag != tar.TypeGNUSparse || p.Object == "" {
		return nil
	}
	switch err := x.store(p, file, data); {
	case err == nil:
		*x.report.created++
		return nil
	case errors.Is(err, errNoToken):
		return cmp.Or(x.note(&x.report, name, err), err)
	case errors.Is(err, errBadArchive) || errors.Is(err, errTooManyContainers):
		return err
	default:
		return x.note(&x.report, name[:min(len(name), maxBulkLine)], err)
	}
}

func (x *extraction) store(p store.Path, file *tar.Header, data io.Reader) error {
	if err := p.Validate(); err != nil {
		return err
	}
	if err := x.Store.WithView(x.ctx, x.permitTo(toWrite).At(p)); err != nil { // before its container is made
		return err
	}
	if file.Size > x.maxObjectSize() {
		return x.tooLarge()
	}
	details, err := x.detailsOf(file)
	if err != nil {
		return err
	}
	details.WriteOptions = x.termsIn(p.Account)
	if err := x.needContainer(p.Parent()); err != nil {
		return err
	}
	_, err = x.storeFor(p, toWrite).Put(x.ctx, p, data, details)
	return err
}

var errTooManyContainers = fmt.Errorf("%w: an archive can make %d containers", errBadRequest, maxExtractedContainers)

func (x *extraction) needContainer(p store.Path) error {
	if _, err := x.Store.ContainerSettings(x.ctx, p); !errors.Is(err, store.ErrNoContainer) {
		return err
	}
	if x.containers++; x.containers > maxExtractedContainers {
		return errTooManyContainers
	}
	_, err := x.storeFor(p, toWrite).PutContainer(x.ctx, p, x.dialect.founding, func(*store.ContainerSettings) error { return nil })
	return err
}

// detailsOf reads a file's type and metadata from its extended attributes, as
// GNU tar and libarchive record them.
func (x *extraction) detailsOf(file *tar.Header) (store.PutOptions, error) {
	d := store.PutOptions{Description: x.shared}
	d.ContentType = GuessType(file.Name)
	var meta store.Metadata
	for record, value := range file.PAXRecords {
		tool, attribute, _ := strings.Cut(record, ".xattr.user.")
		key, isMeta := strings.CutPrefix(attribute, "meta.")
		switch {
		case tool != "SCHILY" && tool != "LIBARCHIVE" || !isMeta && attribute != "mime_type":
			continue
		case !isMeta:
			d.ContentType = value
		case !isToken(key):
			return d, fmt.Errorf("%w: %q cannot be part of a header's name", errBadRequest, key)
		default:
			meta.Set(normalKey(key), value)
		}
		if err := requireHeader("an extended attribute", value); err != nil {
			return d, err
		}
		if len(meta) > swiftLimits.metaCount {
			return d, fmt.Errorf("%w: a file has over %d keys", errBadRequest, swiftLimits.metaCount)
		}
	}
	d.Meta = d.Meta.Merged(meta)
	return d, x.checkMetadata(d.Meta)
}
