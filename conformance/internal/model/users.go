package model

// UserQuestion asks a user catalogue about some users. A list that is nil asks about all of them.
type UserQuestion struct {
	IDs   []string `json:"uuids"`
	Names []string `json:"displaynames"`
}

// Users is the answer of a user catalogue.
type Users struct {
	// Names is keyed by id, and IDs by name.
	Names map[string]string `json:"uuid_catalog"`
	IDs   map[string]string `json:"displayname_catalog"`
}

// ParseUsers parses the answer of a user catalogue.
func ParseUsers(body string) (users Users, err error) {
	err = Decode(JSON, body, &users)
	return users, err
}
