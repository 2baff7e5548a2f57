package api

import (
	"slices"

	"github.com/pithos-api/pithos/reference/internal/store"
)

// Dialect is the API as one kind of server answers it.
type Dialect struct {
	// Name is the URL prefix under which the dialect answers.
	Name       string
	Rules      Rules
	Extensions []Extension
}

// Dialects are the dialects of one server.
type Dialects struct {
	All []Dialect

	// Default names the dialect that answers at /v1/, without a prefix.
	Default string

	// EntryPoints names the dialect that answers paths such as /info when they have no dialect
	// prefix. The default dialect answers any such path that the named dialect lacks.
	EntryPoints string
}

// NewContainers returns how the default dialect makes containers.
func (d Dialects) NewContainers() store.ContainerDefaults {
	i := slices.IndexFunc(d.All, func(dialect Dialect) bool { return dialect.Name == d.Default })
	return d.All[i].Rules.NewContainers
}

type compiledDialects struct {
	byName                  map[string]*compiledDialect
	unprefixed, entryPoints *compiledDialect
}

func compileDialects(d Dialects) compiledDialects {
	byName := map[string]*compiledDialect{}
	for _, dialect := range d.All {
		byName[dialect.Name] = compile(dialect)
	}
	return compiledDialects{byName: byName, unprefixed: byName[d.Default], entryPoints: byName[d.EntryPoints]}
}

// compiledDialect is a dialect with its extensions resolved into tables.
type compiledDialect struct {
	Rules
	hooks
	prefix string // "/name"

	top, account, container, object routeTable

	entryPoints []compiledEntryPoint
	statuses    []Status
	info        []InfoSection
}

type compiledEntryPoint struct {
	EntryPoint
	routes routeTable
}

func compile(dialect Dialect) *compiledDialect {
	d := &compiledDialect{Rules: dialect.Rules, prefix: "/" + dialect.Name, statuses: slices.Clone(dialect.Rules.Statuses)}
	var routes []Route
	for _, e := range dialect.Extensions {
		d.add(e)
		routes = append(routes, e.Routes...)
		d.statuses = append(d.statuses, e.Statuses...)
		d.info = append(d.info, e.Info...)
		for _, entry := range e.EntryPoints {
			d.entryPoints = append(d.entryPoints, compiledEntryPoint{entry, newRouteTable(entry.Routes)})
		}
	}
	routes = append(routes, coreRoutes()...)
	d.statuses = append(d.statuses, coreStatuses...)

	at := func(level Level) routeTable {
		return newRouteTable(slices.DeleteFunc(slices.Clone(routes), func(route Route) bool { return route.At&level == 0 }))
	}
	d.top, d.account, d.container, d.object = at(Top), at(Account), at(Container), at(Object)
	return d
}
