package model

import (
	"encoding/json"
	"fmt"
	"strconv"
	"strings"
)

// Version is one entry of an object's list of versions.
type Version struct {
	ID   string  `xml:",chardata"`
	Time float64 `xml:"timestamp,attr"` // in Unix seconds
}

// UnmarshalJSON reads a pair of an id and a time. Each may be a number or a string.
func (v *Version) UnmarshalJSON(data []byte) (err error) {
	var pair []json.RawMessage
	if json.Unmarshal(data, &pair) != nil || len(pair) != 2 {
		return fmt.Errorf("%.200s is not an identifier and a time", data)
	}
	v.ID = strings.Trim(string(pair[0]), `"`)
	v.Time, err = strconv.ParseFloat(strings.Trim(string(pair[1]), `"`), 64)
	return err
}

// ParseVersions reads a list of versions in JSON or XML.
func ParseVersions(format Format, body string) ([]Version, error) {
	var list struct {
		Versions []Version `json:"versions" xml:"version"`
	}
	err := Decode(format, body, &list)
	return list.Versions, err
}
