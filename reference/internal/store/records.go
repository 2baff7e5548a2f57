package store

import (
	"errors"
	"fmt"
	"time"

	"github.com/pithos-api/pithos/reference/internal/engine"
)

// Account is the state of an account. Modified moves with any change within it.
type Account struct {
	Containers, Objects, Bytes int64
	Modified                   time.Time
	Meta                       Metadata
}

// Container is the state of a container. Modified moves with any change within it.
type Container struct {
	Name           string
	Objects, Bytes int64
	Modified       time.Time
	Meta           Metadata
}

// Object is one version of an object, without its data.
type Object struct {
	Name     string
	Size     int64
	Modified time.Time

	// ETag is the MD5 of the data, in hex, unless Patched.
	ETag    string
	Patched bool

	ContentType string
	Attributes

	root engine.ID // of the hashmap; zero when there is no data
}

func (a Account) encode() []byte {
	return encoder{}.number(a.Containers).number(a.Objects).number(a.Bytes).time(a.Modified).metadata(a.Meta)
}

func decodeAccount(record []byte) (Account, error) {
	d := decoder{rest: string(record)}
	a := Account{Containers: d.number(), Objects: d.number(), Bytes: d.number(), Modified: d.time(), Meta: d.metadata()}
	return a, d.err
}

func (c Container) encode() []byte {
	return encoder{}.number(c.Objects).number(c.Bytes).time(c.Modified).metadata(c.Meta)
}

func decodeContainer(name string, record []byte) (Container, error) {
	d := decoder{rest: string(record)}
	c := Container{Name: name, Objects: d.number(), Bytes: d.number(), Modified: d.time(), Meta: d.metadata()}
	return c, d.err
}

const patchedFlag = 1

func (o Object) encode() []byte {
	var flags int64
	if o.Patched {
		flags |= patchedFlag
	}
	return make(encoder, 0, 128).number(o.Size).time(o.Modified).text(o.ETag).number(flags).text(o.ContentType).
		text(o.Encoding).text(o.Disposition).text(o.Manifest).metadata(o.Meta).text(string(o.root[:]))
}

func decodeObject(name string, record []byte) (Object, error) {
	d := decoder{rest: string(record)}
	o := Object{
		Name: name, Size: d.number(), Modified: d.time(), ETag: d.text(), Patched: d.number()&patchedFlag != 0, ContentType: d.text(),
		Attributes: Attributes{Encoding: d.text(), Disposition: d.text(), Manifest: d.text(), Meta: d.metadata()},
	}
	copy(o.root[:], d.text())
	return o, d.err
}

// records reads accounts, containers and objects from the catalogue.
type records struct{ engine.Reader }

// account returns the zero Account for one that has never been written.
func (r records) account(p Path) (Account, error) {
	record, err := r.Get(accountKey(p))
	if errors.Is(err, engine.ErrNotFound) {
		return Account{}, nil
	} else if err != nil {
		return Account{}, err
	}
	return decodeAccount(record)
}

func (r records) container(p Path) (Container, error) {
	record, err := r.Get(containerKey(p))
	if errors.Is(err, engine.ErrNotFound) {
		return Container{}, fmt.Errorf("%w: %q", ErrNoContainer, p.Container)
	} else if err != nil {
		return Container{}, err
	}
	return decodeContainer(p.Container, record)
}

func (r records) object(p Path) (Object, error) {
	record, err := r.Get(objectKey(p))
	if errors.Is(err, engine.ErrNotFound) {
		if _, err := r.container(p); err != nil {
			return Object{}, err
		}
		return Object{}, fmt.Errorf("%w: %q", ErrNoObject, p.Object)
	} else if err != nil {
		return Object{}, err
	}
	return decodeObject(p.Object, record)
}
