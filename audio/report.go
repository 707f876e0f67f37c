package audio

import (
	"log"
	"sync"
)

// maxReports bounds the memory spent on not repeating a fault.
const maxReports = 1024

// reports carries faults from any goroutine to the game's.
type reports struct {
	handler func(error)

	mu      sync.Mutex
	seen    map[string]bool
	pending []error
}

func (r *reports) add(err error) { r.addAbout(err, err) }

// addAbout queues err, unless the same cause has been reported before.
func (r *reports) addAbout(cause, err error) {
	r.mu.Lock()
	defer r.mu.Unlock()
	message := cause.Error()
	if r.seen[message] {
		return
	}
	if r.seen == nil || len(r.seen) >= maxReports {
		r.seen = map[string]bool{}
	}
	r.seen[message] = true
	r.pending = append(r.pending, err)
}

// deliver runs the handler with no lock held, so that it may use the mixer.
func (r *reports) deliver() {
	r.mu.Lock()
	pending := r.pending
	r.pending = nil
	r.mu.Unlock()
	for _, err := range pending {
		if r.handler != nil {
			r.handler(err)
		} else {
			log.Print(err)
		}
	}
}

// report tells the game of a fault at once. Only the game's goroutine may call it.
func (m *Mixer) report(err error) {
	m.reports.add(err)
	m.reports.deliver()
}
