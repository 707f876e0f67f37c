package machine

import (
	"slices"
	"time"

	"github.com/palaver/palaver/dialogue/internal/program"
)

// listed is an option of the menu that is being built.
type listed struct {
	site     *program.Site
	stacked  []program.Value // for its text's holes
	disabled bool
}

// offer adds an option to the menu that is being built, which has been open for age.
func (c *Conversation) offer(option listed, age time.Duration) {
	site := option.site
	if site.Timed && age >= site.Duration {
		return
	}
	if site.Replaces {
		c.budget -= len(c.building) / 64
		if i := slices.IndexFunc(c.building, func(l listed) bool { return l.site.Name == site.Name }); i >= 0 {
			c.building[i] = option
			return
		}
	}
	c.building = append(c.building, option)
}

func (c *Conversation) withdraw(option *program.Site) {
	c.budget -= len(c.building) / 64
	if i := slices.IndexFunc(c.building, func(l listed) bool { return l.site == option }); i >= 0 {
		c.building = slices.Delete(c.building, i, i+1)
	}
}

func (c *Conversation) countEnabled() (count int) {
	for i := range c.building {
		if !c.building[i].disabled {
			count++
		}
	}
	return count
}

// present opens the menu that was built, or updates it if it is open. It reports
// whether the list is news. The thread may be left ready instead of waiting.
func (c *Conversation) present(t *Thread, menu *program.Site, open bool) (news bool, err error) {
	t.Site, t.Wait = menu, AtMenu
	if !open {
		c.wait(t, menu, AtMenu)
		if t.NextDeadline != nil {
			c.takeNextDeadline(t)
		}
	}
	switch {
	case c.countEnabled() == 0:
		c.wake(t, menu, Leaving)
		return false, nil
	case len(c.building) == 1 && c.building[0].site.Fallback:
		c.pick(t, c.building[0].site)
		return false, nil
	}
	if open || menu.HasTimed || t.Deadline.Length > 0 {
		c.setMenuTimer(t)
	}
	if open && c.hasBuilt(t.Offers) {
		return false, nil
	}
	offers, err := c.showOffers(t, menu)
	if err != nil {
		return false, err
	}
	if err := c.show(&t.Shown, t, menu.Index, nil); err != nil {
		return false, c.errorAt(t, menu.Pos, err)
	}
	t.Offers = offers
	if !open {
		c.m.visit(menu.Counter)
	}
	return t.Wait == AtMenu, nil
}

// hasBuilt reports whether the menu that was built has just these options.
func (c *Conversation) hasBuilt(offers []Offer) bool {
	if len(offers) != len(c.building) {
		return false
	}
	for i := range c.building {
		if option := &c.building[i]; offers[i].Site != option.site || offers[i].Disabled != option.disabled {
			return false
		}
	}
	return true
}

func (c *Conversation) showOffers(t *Thread, menu *program.Site) ([]Offer, error) {
	last := &c.m.offered[menu.Place]
	if c.hasBuilt(*last) {
		return *last, nil
	}
	offers, final := make([]Offer, len(c.building)), true
	for i, option := range c.building {
		offers[i].Site, offers[i].Disabled = option.site, option.disabled
		if err := c.show(&offers[i].Shown, t, option.site.Index, option.stacked); err != nil {
			return nil, c.errorAt(t, option.site.Pos, err)
		}
		final = final && c.m.fixed[option.site.Index] != nil
	}
	if final {
		*last = offers
	}
	return offers, nil
}

func (c *Conversation) takeNextDeadline(t *Thread) {
	site := t.NextDeadline
	t.NextDeadline, t.Deadline = nil, Deadline{Length: site.Duration, Since: c.clock}
	if n := int(site.Count); n >= 1 && n <= len(t.Site.Items) {
		t.Deadline.Default = t.Site.Items[n-1]
	}
}

// setMenuTimer wakes a menu when its next option goes or its deadline falls.
func (c *Conversation) setMenuTimer(t *Thread) {
	due := never
	if t.Deadline.Length > 0 {
		due = after(t.Deadline.Since, t.Deadline.Length)
	}
	if t.Site.HasTimed {
		for _, option := range t.Site.Items {
			if at := after(t.Since, option.Duration); option.Timed && at > c.clock {
				due = min(due, at)
			}
		}
	}
	if t.paused {
		due = never
	}
	c.setTimer(t, due)
}

func (c *Conversation) menuIsDue(t *Thread) {
	switch d := t.Deadline; {
	case d.Length == 0 || after(d.Since, d.Length) > c.clock:
		c.enqueue(t)
	case !c.Choose(t, d.Default):
		c.wake(t, t.Site, Leaving)
	}
}

// Choose picks one of a menu's options, and reports whether it was on offer and enabled.
func (c *Conversation) Choose(t *Thread, option *program.Site) bool {
	for i := range t.Offers {
		if t.Offers[i].Site == option && !t.Offers[i].Disabled {
			c.pick(t, option)
			return true
		}
	}
	return false
}

func (c *Conversation) pick(t *Thread, option *program.Site) {
	if t.Prompts != nil {
		c.pickFromPrompt(t, option)
		return
	}
	c.m.mark(option.Index, Marked)
	c.m.visit(option.Counter)
	c.wake(t, option, Entering)
}

// SetDeadline gives an open menu length to be answered in, from now. A length
// of 0 takes its deadline away.
func (c *Conversation) SetDeadline(t *Thread, length time.Duration, fallback *program.Site) {
	t.Deadline = (Deadline{})
	if length > 0 {
		t.Deadline = Deadline{length, c.Now(t), fallback}
	}
	c.setMenuTimer(t)
}

// PauseMenu stops or restarts the time of one open menu.
func (c *Conversation) PauseMenu(t *Thread, paused bool) {
	if t.paused == paused {
		return
	}
	if !paused {
		t.Since += c.clock - t.pausedAt
		t.Deadline.Since += c.clock - t.pausedAt
	}
	t.paused, t.pausedAt = paused, c.clock
	c.setMenuTimer(t)
}
