package main

import (
	"os"
	"runtime"
	"sync/atomic"
	"time"
)

// diskWaiters counts the thread that syncs the log. More threads would make listings slower.
const diskWaiters = 1

// heapFloor is never touched, so it takes no memory. It only keeps the collector from running
// constantly while a server without a data directory has little data.
var heapFloor atomic.Pointer[[32 << 20]byte]

// tuneRuntime adapts Go's runtime to the engine, unless the environment says otherwise. It is here
// because a library must leave the runtime to its program.
func (c *serveCommand) tuneRuntime() {
	switch {
	case c.Data == "" && os.Getenv("GOGC") == "":
		// This starts a collection, so it waits until the server has started.
		time.AfterFunc(100*time.Millisecond, func() { heapFloor.Store(new([32 << 20]byte)) })
	case c.Data != "" && os.Getenv("GOMAXPROCS") == "":
		// Go counts a thread that waits for the disk as running, until it notices the wait. On a small
		// machine that would leave no thread for requests.
		runtime.GOMAXPROCS(runtime.GOMAXPROCS(0) + diskWaiters)
	}
}
