package api

import (
	"cmp"

	"github.com/pithos-api/pithos/reference/internal/store"
)

// Settings are the settings of an account and of one of its containers.
type Settings struct {
	Account   store.AccountSettings
	Container store.ContainerSettings
}

// Settings returns the settings of the request's account and container, as they were at the first
// call. It asks for no right, so the caller must not show what the client may not see.
func (r *Request) Settings() (*Settings, error) {
	if r.settings != nil {
		return r.settings, nil
	}
	var found Settings
	err := r.server.Store.WithView(r.Ctx, func(v store.View) error {
		var accountErr, containerErr error
		found.Account, accountErr = v.AccountSettings(r.Path.Account)
		found.Container, containerErr = v.ContainerSettings(r.Path)
		return cmp.Or(accountErr, containerErr)
	})
	if err == nil {
		r.settings = &found
	}
	return &found, err
}

// ReadSwitch applies a header that is true or false to a setting. An empty value or an X-Remove-
// header unsets it.
func (r *Request) ReadSwitch(header string, setting *store.Switch) {
	switch value := r.Header(header); {
	case r.Header(removalOf(header)) != "" || value == "" && r.Sent(header):
		*setting = store.Unset
	case IsTrue(value):
		*setting = store.On
	case value != "":
		*setting = store.Off
	}
}

// SetSwitch sets a reply header to True or False, unless the setting is unset.
func (r *Request) SetSwitch(header string, setting store.Switch) {
	switch setting {
	case store.On:
		r.Set(header, "True")
	case store.Off:
		r.Set(header, "False")
	case store.Unset:
	}
}
