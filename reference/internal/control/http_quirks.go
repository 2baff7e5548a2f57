package control

import (
	"fmt"
	"net/http"

	"github.com/pithos-api/pithos/reference/internal/quirks"
)

type quirksBody struct {
	Names []quirks.Name `json:"names"`
	Seed  uint64        `json:"seed"`
	Lag   seconds       `json:"lag_seconds"`
	Rate  int           `json:"rate"`
}

func (p *Panel) getQuirks(*http.Request) (quirksBody, error) {
	settings := p.Quirks.Settings()
	return quirksBody{settings.Names, settings.Seed, seconds(settings.Lag.Seconds()), settings.Rate}, nil
}

func (p *Panel) putQuirks(r *http.Request) (quirksBody, error) {
	body, err := decode[quirksBody](r)
	if err != nil {
		return body, err
	}
	if err := p.Quirks.Set(quirks.Settings{Names: body.Names, Seed: body.Seed, Lag: body.Lag.duration(), Rate: body.Rate}); err != nil {
		return body, fmt.Errorf("%w body: %w", errInvalid, err)
	}
	return p.getQuirks(r)
}
