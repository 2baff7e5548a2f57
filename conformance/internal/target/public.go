package target

// PublicURL returns the URL at which the object is published, or blocks the check.
// Requests to it carry no token.
func (o Object) PublicURL() Resource {
	head := o.Head()
	public, err := o.storageURL().Parse(head.Needed("X-Object-Public"))
	if err == nil {
		_, err = parseURL(public.String())
	}
	if err != nil {
		o.scratch.Block(head, head.Summary()+" with a malformed X-Object-Public")
	}
	return Resource{scratch: o.scratch, Level: PublicLevel, Name: public.Path, home: &home{storage: public}}
}

// Misspelled returns a public URL with its last character changed.
func (r Resource) Misspelled() Resource {
	wrong, last := *r.home.storage, "2"
	if r.Name[len(r.Name)-1] == '2' {
		last = "3"
	}
	wrong.Path, wrong.RawPath = r.Name[:len(r.Name)-1]+last, ""
	r.home = &home{storage: &wrong}
	return r
}
