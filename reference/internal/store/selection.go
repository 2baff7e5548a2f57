package store

// Selection says which of the objects that a name has had is meant. The zero value means the current one.
type Selection struct {
	// Version selects one of Pithos's versions, and ID one of Swift's.
	Version Version
	ID      VersionID

	// OpenExpired selects the current object even if it has recently expired.
	OpenExpired bool
}

func (r records) selected(p Path, which Selection) (Object, error) {
	switch {
	case which.ID != 0:
		object, err := r.withID(p, which.ID)
		if object.isMarker {
			return Object{}, ErrDeleteMarker
		}
		return object, err
	case which.OpenExpired:
		return r.evenExpired(p)
	}
	return r.version(p, which.Version)
}
