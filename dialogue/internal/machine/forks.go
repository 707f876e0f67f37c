package machine

import (
	"fmt"
	"slices"

	"github.com/palaver/palaver/dialogue/internal/program"
)

func (c *Conversation) fork(parent *Thread, site *program.Site) (*Thread, error) {
	if limit := c.m.Program.Limits.Threads; len(c.threads) >= limit {
		return nil, fmt.Errorf("more than %d threads at once (Limits.Threads); join or cancel earlier forks", limit)
	}
	child := &Thread{ThreadState: ThreadState{
		ID: c.nextThread, Parent: parent.ID, Name: site.Name, Script: parent.Script, Site: site, Wait: Entering,
	}}
	c.nextThread++
	c.threads = append(c.threads, child)
	parent.forked = true
	c.enqueue(child)
	return child, nil
}

// isChild reports whether t is one of parent's forks of that name; of any, if it is empty.
func (t *Thread) isChild(parent *Thread, name string) bool {
	return t.Parent == parent.ID && t != parent && (name == "" || t.Name == name)
}

// waitsFor reports whether t's join or await waits for child.
func (t *Thread) waitsFor(child *Thread) bool {
	if t.Wait == AtAwait {
		return child.ID == t.Awaited && child.isChild(t, "")
	}
	return t.Wait == AtJoin && !child.Adopted && child.isChild(t, t.Site.Name)
}

// countJoined notes how many threads t waits for, and reports whether there are any.
func (c *Conversation) countJoined(t *Thread) bool {
	t.joining = 0
	c.budget -= len(c.threads)
	for _, other := range c.threads {
		if t.waitsFor(other) {
			t.joining++
		}
	}
	return t.joining > 0
}

func (c *Conversation) cancel(parent *Thread, name string) {
	// A child's number is above its parent's, so one pass finds all descendants.
	cancelled := map[int]bool{}
	var dropped []*Thread
	c.budget -= len(c.threads)
	c.threads = slices.DeleteFunc(c.threads, func(t *Thread) bool {
		if !t.isChild(parent, name) && !cancelled[t.Parent] {
			return false
		}
		cancelled[t.ID], dropped = true, append(dropped, t)
		return true
	})
	c.m.midStatement++
	defer c.m.leaveHost()
	c.m.cancelJobs(c.drop(dropped))
}

// finish ends a thread that has run out, and with the last one the conversation.
func (c *Conversation) finish(t *Thread) {
	t.Wait = finished
	if len(c.threads) == 1 {
		c.end(false, nil)
		return
	}
	i, _ := slices.BinarySearchFunc(c.threads, t.ID, byID)
	c.threads = without(c.threads, i)
	if t.forked {
		c.budget -= len(c.threads)
		for _, orphan := range c.threads[i:] {
			if orphan.Parent == t.ID {
				orphan.Parent, orphan.Name, orphan.Adopted = t.Parent, t.Name, true
			}
		}
	}
	if parent := c.thread(t.Parent); parent != nil && parent.waitsFor(t) {
		if parent.joining--; parent.joining == 0 {
			c.wake(parent, parent.Site, Leaving)
		}
	}
}
