package main

import (
	"net"
	"slices"
	"sync"
	"time"
)

// delayProxy makes a server distant. Bytes take half a round trip in each direction, however many are on
// their way, and a new connection takes one more round trip for TCP's handshake.
type delayProxy struct {
	listener  *net.TCPListener
	server    *net.TCPAddr
	roundTrip time.Duration
	relays    sync.WaitGroup
}

func startDelayProxy(server string, roundTrip time.Duration) (_ *delayProxy, err error) {
	p := &delayProxy{roundTrip: roundTrip}
	p.server, err = net.ResolveTCPAddr("tcp", server)
	if err != nil {
		return nil, err
	}
	p.listener, err = net.ListenTCP("tcp", &net.TCPAddr{IP: net.IPv4(127, 0, 0, 1)})
	if err != nil {
		return nil, err
	}
	p.relays.Go(func() {
		for {
			client, err := p.listener.AcceptTCP()
			if err != nil {
				return
			}
			p.relays.Go(func() { p.relay(client) })
		}
	})
	return p, nil
}

func (p *delayProxy) address() string { return p.listener.Addr().String() }

// close waits for the clients to hang up.
func (p *delayProxy) close() {
	_ = p.listener.Close()
	p.relays.Wait()
}

func (p *delayProxy) relay(client *net.TCPConn) {
	defer client.Close() //nolint:errcheck // Nobody is left to tell.
	time.Sleep(p.roundTrip)
	server, err := net.DialTCP("tcp", nil, p.server)
	if err != nil {
		return
	}
	defer server.Close() //nolint:errcheck // The same.
	var directions sync.WaitGroup
	directions.Go(func() { p.forward(client, server) })
	p.forward(server, client)
	directions.Wait()
}

// packet is bytes on their way, or the end of the stream if there are none.
type packet struct {
	data    []byte
	arrives time.Time
}

func (p *delayProxy) forward(from, to *net.TCPConn) {
	inFlight := make(chan packet, 1024)
	go func() {
		defer close(inFlight)
		buf, _ := buffers.Get().(*[256 * kib]byte)
		defer buffers.Put(buf)
		for {
			n, err := from.Read(buf[:])
			inFlight <- packet{slices.Clone(buf[:n]), time.Now().Add(p.roundTrip / 2)}
			if err != nil {
				return
			}
		}
	}()
	for next := range inFlight {
		time.Sleep(time.Until(next.arrives))
		_, _ = to.Write(next.data) // If the other end has gone, the opposite direction tells this one.
	}
	_ = to.CloseWrite()
}
