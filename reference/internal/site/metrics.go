package site

import (
	"net/http"
	"strconv"
	"time"

	"github.com/pithos-api/pithos/reference/internal/exchange"

	"github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/client_golang/prometheus/collectors"
	"github.com/prometheus/client_golang/prometheus/promhttp"
)

// methods have a label each, and all others share one, so that a client cannot make new labels.
var methods = []string{"GET", "HEAD", "PUT", "POST", "DELETE", "COPY", "MOVE", "OPTIONS"}

type metrics struct {
	registry *prometheus.Registry
	requests *prometheus.CounterVec

	byMethod map[string]methodMetrics
}

type methodMetrics struct {
	label          string
	took           prometheus.Observer
	received, sent prometheus.Counter
}

const otherMethod = "other"

func newMetrics() *metrics {
	counter := func(name, help string, labels ...string) *prometheus.CounterVec {
		return prometheus.NewCounterVec(prometheus.CounterOpts{Name: name, Help: help}, labels)
	}
	m := &metrics{
		registry: prometheus.NewRegistry(), byMethod: map[string]methodMetrics{},
		requests: counter("pithos_requests_total", "Requests to the API.", "method", "code"),
	}
	received := counter("pithos_request_bytes_total", "Bytes in requests' bodies, as Content-Length declares them.", "method")
	sent := counter("pithos_response_bytes_total", "Bytes in replies' bodies, as Content-Length declares them.", "method")
	took := prometheus.NewHistogramVec(prometheus.HistogramOpts{
		Name: "pithos_request_duration_seconds", Help: "Time until a reply starts.", Buckets: prometheus.ExponentialBuckets(0.0001, 4, 10),
	}, []string{"method"})
	m.registry.MustRegister(m.requests, received, sent, took, collectors.NewGoCollector(), collectors.NewProcessCollector(collectors.ProcessCollectorOpts{}))

	for _, method := range append(methods, otherMethod) {
		m.byMethod[method] = methodMetrics{method, took.WithLabelValues(method), received.WithLabelValues(method), sent.WithLabelValues(method)}
	}
	return m
}

func (m *metrics) countRoundTrips(storage RemoteStorage) {
	counter := func(to string, read func(database, bucket int64) int64) prometheus.Collector {
		return prometheus.NewCounterFunc(prometheus.CounterOpts{
			Name: "pithos_storage_round_trips_total", Help: "Round trips that requests have waited for.", ConstLabels: prometheus.Labels{"to": to},
		}, func() float64 { return float64(read(storage.RoundTrips())) })
	}
	m.registry.MustRegister(counter("database", func(n, _ int64) int64 { return n }), counter("bucket", func(_, n int64) int64 { return n }))
}

func (m *metrics) handler() http.Handler {
	return promhttp.HandlerFor(m.registry, promhttp.HandlerOpts{})
}

func (m *metrics) observe(x exchange.Exchange, took time.Duration) {
	method, known := m.byMethod[x.Method()]
	if !known {
		method = m.byMethod[otherMethod]
	}
	m.requests.WithLabelValues(method.label, strconv.Itoa(x.Status())).Inc()
	method.took.Observe(took.Seconds())
	method.received.Add(float64(x.ContentLength()))
	method.sent.Add(float64(x.ReplyLength()))
}
