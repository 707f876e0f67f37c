package program

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/palaver/palaver/dialogue/internal/source"
)

// FindStart is [Program.Find] that also takes a line of the script's file as the entry,
// written ":42". If play begins within the entry's block, the point says where.
func (p *Program) FindStart(name, entry string) (*Script, *Site, *Point, error) {
	script, site, err := p.Find(name, entry)
	digits, hasColon := strings.CutPrefix(entry, ":")
	line, notNumber := strconv.Atoi(digits)
	if err == nil || !hasColon || notNumber != nil {
		return script, site, nil, err
	}
	if script, _, err = p.Find(name, ""); err != nil {
		return nil, nil, nil, err
	}
	if line < 1 {
		return nil, nil, nil, fmt.Errorf("%s has no line %d; lines count from 1", script.File.Path, line)
	}
	switch site = p.siteFrom(script, line); {
	case site == nil:
		return nil, nil, nil, fmt.Errorf("%s has nothing to play from line %d on", script.File.Path, line)
	case site.Kind == SiteEntry:
		return script, site, nil, nil
	}
	point := &Point{Site: site, Side: Before}
	for _, pc := range p.assignmentsBefore(site) {
		if p.usedAt(pc, p.PosOf(pc)).Line() < line {
			point.Passed++
		}
	}
	if _, ok := p.Locate(*point); !ok {
		return nil, nil, nil, fmt.Errorf("%s cannot start at line %d; try an earlier one", script.File.Path, line)
	}
	return script, site.Block.Entry, point, nil
}

// siteFrom finds the first site that play can start with, at or after a line of a
// script's file. An option stands for its menu, and a macro's actions stand where it is used.
func (p *Program) siteFrom(script *Script, line int) *Site {
	unit := ""
	if start := script.Start; start != nil && start.Block.File == script.File {
		unit = start.Block.Unit
	}
	var before, after, startsWith *Site
	posOf := func(s *Site) source.Pos { return p.usedAt(s.PC, s.Pos) }
	consider := func(written, start *Site) {
		switch pos := posOf(written); {
		case pos.File != script.File:
		case pos.Line() < line:
			if before == nil || pos.Offset >= posOf(before).Offset {
				before = written
			}
		case after == nil || pos.Line() < posOf(after).Line(),
			after.Kind == SiteVariation && pos.Line() == after.Pos.Line(): // a group's first item is meant
			after, startsWith = written, start
		}
	}
	for site := range p.ModuleOf(script.File).Sites() {
		if site.Block.Unit != unit || !site.canStart() {
			continue
		}
		consider(site, site)
		if site.Kind == SiteMenu {
			for _, option := range site.Items {
				consider(option, site)
			}
		}
	}
	if (after == nil || posOf(after).Line() > line) && before != nil && before.continuesOn(line) {
		return before
	}
	return startsWith
}

func (s *Site) canStart() bool {
	switch s.Kind {
	case SiteEntry, SiteMenu:
		return s.Target >= 0
	case SiteLine, SiteEvent, SiteDeadline, SiteCheck, SiteWait, SiteFork, SiteCall, SiteVariation, SiteStatement, SiteJob:
		return s.PC >= 0
	}
	return false
}

// continuesOn reports whether a later line of the file holds more of a spoken line.
func (s *Site) continuesOn(line int) bool {
	if s.Kind != SiteLine {
		return false
	}
	for _, written := range s.Pos.File.Lines() {
		if line--; line == 0 {
			written = strings.TrimSpace(written)
			return written != "" && strings.Contains(s.Text.Source, written)
		}
	}
	return false
}
