package faults

// The less used options of Swift's features, which random mutations of the reference showed to be unchecked.

var swiftOptionFaults = []Fault{
	{"slo.data", "it is left out", "putObject", editsManifest(`,\{"data":"[^"]*"\}`, "")},
	{"slo.data", "it is not understood", "putObject", editsManifest(`"data"`, `"other"`)},
	{"slo.data.malformed", "a manifest may have only data", "putObject", when(putsManifest, changesStatus(400, 201))},
	{"cors.preflight.method", "any method is allowed", "optionsObject", setsHeader("Access-Control-Request-Method", "GET")},
	{"info.endpoints.versions", "both give a list", "listEndpoints", before(func(c *Call) { c.beside = replace(`/v2/`, "/v1/")(c.beside) })},
}
