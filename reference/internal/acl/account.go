package acl

import (
	"encoding/json"
	"fmt"
	"maps"
	"slices"
)

// Rank is a level of access to an account. Each rank includes the lower ranks.
type Rank int

// The ranks.
const (
	NoRank    Rank = iota
	ReadOnly       // reads everything but the owner's secrets
	ReadWrite      // also writes containers and objects
	Admin          // has all the owner's rights
)

var ranks = map[string]Rank{"read-only": ReadOnly, "read-write": ReadWrite, "admin": Admin}

// Account is an account's ACL in its normal form: a JSON object that lists the names that hold
// each rank. An empty ACL grants nothing.
type Account string

type holders map[string][]string

// ParseAccount parses and normalises an account's ACL.
func ParseAccount(text string) (Account, error) {
	if text == "" {
		return "", nil
	}
	var sent map[string]json.RawMessage
	if err := json.Unmarshal([]byte(text), &sent); err != nil || sent == nil {
		return "", SyntaxError{"expected a JSON object of lists of names", "Syntax error in input ('" + text + "')"}
	}
	list := holders{}
	for _, rank := range slices.Sorted(maps.Keys(sent)) {
		var names []string
		err := json.Unmarshal(sent[rank], &names)
		explanation := fmt.Sprintf("%q must be admin, read-write or read-only, with a list of names", rank)
		switch {
		case ranks[rank] == NoRank:
			return "", SyntaxError{explanation, fmt.Sprintf("Key %q not recognized", rank)}
		case names == nil:
			return "", SyntaxError{explanation, fmt.Sprintf("Value for key %q must be a list", rank)}
		case err != nil:
			return "", SyntaxError{explanation, fmt.Sprintf("Elements of %q list must be strings", rank)}
		}
		list[rank] = names
	}
	if len(list) == 0 {
		return "", nil
	}
	normal, err := json.Marshal(list)
	return Account(normal), err
}

// Rank returns the highest rank that any of the names holds.
func (l Account) Rank(names []string) (highest Rank) {
	var list holders
	if json.Unmarshal([]byte(l), &list) != nil {
		return NoRank
	}
	for rank, holding := range list {
		if slices.ContainsFunc(holding, func(name string) bool { return slices.Contains(names, name) }) {
			highest = max(highest, ranks[rank])
		}
	}
	return highest
}
