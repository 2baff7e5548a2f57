package bulk

import (
	"archive/tar"
	"cmp"
	"compress/bzip2"
	"compress/gzip"
	"errors"
	"io"
	"net/http"
	"strings"

	"github.com/pithos-api/pithos/reference/internal/access"
	"github.com/pithos-api/pithos/reference/internal/api"
	"github.com/pithos-api/pithos/reference/internal/exchange"
	"github.com/pithos-api/pithos/reference/internal/store"
	"github.com/pithos-api/pithos/reference/internal/swift/internal/report"
)

// The limits of one archive. Unpacked, it may also be at most twice as large as the largest object.
const (
	maxNewContainers = 10000
	maxEntries       = 100_000
	maxKeysOfFile    = 90
)

var (
	errBadArchive        = api.Saying(api.BadRequest("the archive cannot be read"), "Invalid Tar File: it cannot be read")
	errTooManyContainers = api.Saying(api.BadRequest("an archive can make %d containers", maxNewContainers), "More than %d containers to create from tar.", maxNewContainers)
)

type decompressor func(io.Reader) (io.Reader, error)

var decompressors = map[string]decompressor{
	"tar":     func(r io.Reader) (io.Reader, error) { return r, nil },
	"tar.gz":  func(r io.Reader) (io.Reader, error) { return gzip.NewReader(r) },
	"tar.bz2": func(r io.Reader) (io.Reader, error) { return bzip2.NewReader(r), nil },
}

// extraction stores the files of a tar archive as objects, under the request's path.
type extraction struct {
	*api.Request
	outcome report.Report

	common        store.Description // what the request's headers say about every file
	newContainers int
}

func extractArchive(r *api.Request) error {
	decompress := decompressors[strings.Trim(strings.ToLower(r.Param("extract-archive")), ".")]
	if decompress == nil {
		return api.Saying(api.BadRequest("extract-archive must be tar, tar.gz or tar.bz2"), "Unsupported archive format")
	}
	sent, err := r.ReadDescription()
	if err != nil {
		return err
	}
	x := extraction{Request: r, outcome: report.Report{Root: "extract", Created: new(0)}}
	x.common.Meta, x.common.Expires = sent.Meta, sent.Expires

	err = x.run(decompress)
	if err == nil && *x.outcome.Created == 0 && len(x.outcome.Failures) == 0 {
		err = api.Saying(api.BadRequest("the archive has no file that belongs in a container"), "Invalid Tar File: No Valid Files")
	}
	x.outcome.Conclude(r, http.StatusCreated, err)
	return x.outcome.Send(r, http.StatusOK)
}

func (x *extraction) run(decompress decompressor) error {
	body, err := x.Body()
	if err := cmp.Or(report.CheckAccept(x.Request), err); err != nil {
		return err
	}
	body, err = decompress(body)
	if err != nil {
		return exchange.Malformed(errBadArchive, err)
	}
	limit := 2 * x.MaxObjectSize()
	tooLarge := api.TooLarge("an archive can unpack to %d bytes and %d entries", limit, maxEntries)
	archive := tar.NewReader(exchange.LimitReader(body, limit, tooLarge))

	// The files' sizes are added up too, since a sparse file takes no room in the stream.
	var unpacked int64
	for entries := 1; ; entries++ {
		file, err := archive.Next()
		if errors.Is(err, io.EOF) {
			return nil
		}
		if err != nil && !errors.Is(err, tar.ErrInsecurePath) { // An object's name is not a file path.
			return exchange.Malformed(errBadArchive, err)
		}
		if file.Size > limit-unpacked || entries > maxEntries {
			return tooLarge
		}
		unpacked += max(file.Size, 0)
		if err := x.extract(file, exchange.DecodingReader(archive, errBadArchive)); err != nil {
			return err
		}
	}
}

// extract stores one file, and records the outcome. It returns an error only if the
// rest of the archive is not worth trying.
func (x *extraction) extract(file *tar.Header, data io.Reader) error {
	name := strings.TrimLeft(strings.TrimPrefix(file.Name, "./"), "/")
	if base := strings.TrimRight(api.NameOf(x.Path), "/"); base != "" {
		name = base + "/" + name
	}
	p := api.PathIn(x.Path.Account, name)
	if file.Typeflag != tar.TypeReg && file.Typeflag != tar.TypeGNUSparse || p.Object == "" {
		return nil
	}
	switch err := x.storeFile(p, file, data); {
	case err == nil:
		*x.outcome.Created++
		return nil
	case errors.Is(err, access.ErrNoToken):
		return cmp.Or(x.outcome.AddFailure(x.Request, name, err), err)
	case errors.Is(err, errBadArchive) || errors.Is(err, errTooManyContainers):
		return err
	default:
		return x.outcome.AddFailure(x.Request, strings.Clone(name[:min(len(name), maxNameLine)]), err)
	}
}

func (x *extraction) storeFile(p store.Path, file *tar.Header, data io.Reader) error {
	if err := p.Validate(); err != nil {
		return err
	}
	// The right is checked before the file's container is made.
	if err := x.Store().WithView(x.Ctx, x.Caller.Permit(access.Write).At(p)); err != nil {
		return err
	}
	if err := x.CheckObjectSize(file.Size); err != nil {
		return err
	}
	description, err := x.describe(file)
	if err != nil {
		return err
	}
	if err := x.ensureContainer(p.Parent()); err != nil {
		return err
	}
	opts := store.PutOptions{Description: description, WriteOptions: x.WriteOptions(p.Account), DeclaredSize: file.Size}
	_, err = x.Caller.StoreFor(p, access.Write).Put(x.Ctx, p, data, opts)
	return err
}

func (x *extraction) ensureContainer(p store.Path) error {
	if _, err := x.Store().ContainerSettings(x.Ctx, p); !errors.Is(err, store.ErrNoContainer) {
		return err
	}
	x.newContainers++
	if x.newContainers > maxNewContainers {
		return errTooManyContainers
	}
	keepDefaults := func(*store.ContainerSettings) error { return nil }
	_, err := x.Caller.StoreFor(p, access.Write).PutContainer(x.Ctx, p, x.Rules().NewContainers, keepDefaults)
	return err
}

// describe reads a file's type and metadata from its extended attributes, as GNU tar and libarchive record them.
func (x *extraction) describe(file *tar.Header) (store.Description, error) {
	d := x.common
	d.ContentType = x.GuessType(file.Name)
	var meta store.Metadata
	for record, value := range file.PAXRecords {
		tool, attribute, _ := strings.Cut(record, ".xattr.user.")
		key, isMeta := strings.CutPrefix(attribute, "meta.")
		switch {
		case tool != "SCHILY" && tool != "LIBARCHIVE" || !isMeta && attribute != "mime_type":
			continue
		case !isMeta:
			d.ContentType = value
		case !api.IsToken(key):
			return d, api.BadRequest("%q cannot be part of a header's name", key)
		default:
			meta.Set(api.NormalKey(key), value)
		}
		if err := api.CheckHeaderValue("an extended attribute", value); err != nil {
			return d, err
		}
		if len(meta) > maxKeysOfFile {
			return d, api.BadRequest("a file has over %d keys", maxKeysOfFile)
		}
	}
	d.Meta = d.Meta.Merged(meta)
	return d, x.CheckMetadata(api.ObjectMeta, d.Meta)
}
