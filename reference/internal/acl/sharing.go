package acl

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
)

// Anyone stands for every user who has signed in.
const Anyone = "*"

// Action is what a Pithos sharing list allows. Write includes Read.
type Action int

// The actions.
const (
	Nothing Action = iota
	Read
	Write
)

var actionNames = []string{Nothing: "", Read: "read", Write: "write"}

func (a Action) String() string { return actionNames[a] }

// Sharing is a Pithos sharing list in its normal form: "read=a,b; write=c". A name is an
// account, "account:group", or [Anyone]. An empty list grants nothing.
type Sharing string

// ParseSharing parses and normalises a sharing list: it sorts the names, and omits writers from
// the readers.
func ParseSharing(text string) (Sharing, error) {
	var lists [Write + 1][]string
	for part := range strings.SplitSeq(text, ";") {
		if strings.TrimSpace(part) == "" {
			continue
		}
		label, list, _ := strings.Cut(part, "=")
		action := Action(slices.Index(actionNames, strings.TrimSpace(label)))
		names, err := ParseNames(list)
		if err != nil {
			return "", err
		}
		if action < Read || len(names) == 0 {
			return "", fmt.Errorf("%w: %q must be read= or write=, and at least one name", ErrInvalid, part)
		}
		lists[action] = append(lists[action], names...)
	}
	lists[Read] = slices.DeleteFunc(lists[Read], func(name string) bool { return slices.Contains(lists[Write], name) })

	var parts []string
	for action, names := range lists {
		slices.Sort(names)
		if len(names) > 0 {
			parts = append(parts, Action(action).String()+"="+strings.Join(slices.Compact(names), ","))
		}
	}
	return Sharing(strings.Join(parts, "; ")), nil
}

// ParseNames reads names separated by commas, and returns each once, sorted.
func ParseNames(list string) (names []string, err error) {
	for name := range strings.SplitSeq(list, ",") {
		name = strings.TrimSpace(name)
		if strings.ContainsAny(name, ";=") || strings.ContainsFunc(name, unicode.IsControl) {
			return nil, fmt.Errorf("%w: %q is not a name", ErrInvalid, name)
		}
		if name != "" {
			names = append(names, name)
		}
	}
	slices.Sort(names)
	return slices.Compact(names), nil
}

// Group returns the name by which a sharing list refers to an account's group.
func Group(account, group string) string { return account + ":" + group }

// fold normalises a group's name, so that it compares like the name of the header that defines
// the group.
func fold(name string) string {
	if account, group, ok := strings.Cut(name, ":"); ok {
		return Group(account, strings.ToLower(strings.ReplaceAll(group, "_", "-")))
	}
	return name
}

// Grantees are the names by which sharing lists can refer to one user.
type Grantees []string

// NewGrantees returns the names in the form in which they are compared.
func NewGrantees(names ...string) Grantees {
	folded := make(Grantees, len(names))
	for i, name := range names {
		folded[i] = fold(name)
	}
	return folded
}

func (s Sharing) visit(each func(name string, action Action)) {
	for part := range strings.SplitSeq(string(s), "; ") {
		label, list, found := strings.Cut(part, "=")
		if !found {
			continue
		}
		for name := range strings.SplitSeq(list, ",") {
			each(fold(name), Action(slices.Index(actionNames, label)))
		}
	}
}

// Grantees returns all the names in the list.
func (s Sharing) Grantees() (all Grantees) {
	s.visit(func(name string, _ Action) { all = append(all, name) })
	return all
}

// Allows returns the highest action that the list grants to any name in who.
func (s Sharing) Allows(who Grantees) (most Action) {
	s.visit(func(name string, action Action) {
		if slices.Contains(who, name) {
			most = max(most, action)
		}
	})
	return most
}
