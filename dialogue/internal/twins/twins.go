// Package twins tells apart the table rows of equal lines. Their ids differ only
// in a number that counts them in reading order, so an edit can swap the ids.
package twins

import "strings"

// Row is what a table says about a line.
type Row struct{ ID, Text, Context string }

// Family makes FILE_HASH of FILE_HASH_2. It returns any other id as it is.
func Family(id string) string {
	const hashDigits = 10
	family, numbered := strings.CutSuffix(strings.TrimRight(id, "0123456789"), "_")
	if hash := family[strings.LastIndexByte(family, '_')+1:]; numbered && len(hash) == hashDigits && strings.Trim(hash, "0123456789abcdef") == "" {
		return family
	}
	return id
}

// clue is something that a row can be known by.
type clue uint8

const (
	byID     clue = 1 << iota
	byPlace       // the file and line in its context
	byRole        // the rest of its context, such as the question that it answers
	byBefore      // the text of the row before it
	byAfter
)

// stages are the clues by which rows are paired, the surest first.
var stages = []clue{
	byRole | byBefore | byAfter | byID, byRole | byBefore | byAfter,
	byRole | byBefore | byID, byRole | byBefore, byRole | byAfter | byID, byRole | byAfter,
	byBefore | byAfter | byID, byBefore | byAfter, byRole | byPlace | byID, byRole | byID, byRole,
	byBefore | byID, byBefore, byAfter | byID, byAfter, byID, 0,
}

type traits struct{ family, text, id, place, role, before, after string }

func traitsOf(rows []Row, i int, clues clue) traits {
	row := rows[i]
	t := traits{family: Family(row.ID), text: row.Text}
	place, role, _ := strings.Cut(row.Context, "; ")
	if clues&byID != 0 {
		t.id = row.ID
	}
	if clues&byPlace != 0 {
		t.place = place[strings.LastIndexByte(place, '/')+1:]
	}
	if clues&byRole != 0 {
		t.role = role
	}
	if clues&byBefore != 0 && i > 0 {
		t.before = rows[i-1].Text
	}
	if clues&byAfter != 0 && i+1 < len(rows) {
		t.after = rows[i+1].Text
	}
	return t
}

// Families returns the families that have twins among any of the rows.
func Families(tables ...[]Row) map[string]bool {
	families := map[string]bool{}
	for _, rows := range tables {
		for _, row := range rows {
			if family := Family(row.ID); family != row.ID {
				families[family] = true
			}
		}
	}
	return families
}

// isUnedited reports whether every old row that says where its line is still has it right.
func isUnedited(fresh, old []Row) bool {
	present := make(map[traits]bool, len(fresh))
	for i := range fresh {
		present[traitsOf(fresh, i, byID|byPlace|byRole)] = true
	}
	placed := false
	for j := range old {
		if t := traitsOf(old, j, byID|byPlace|byRole); strings.Contains(t.place, ":") {
			if !present[t] {
				return false
			}
			placed = true
		}
	}
	return placed
}

// Pair gives the index of the old row for each fresh twin that has one. Both lists
// are whole tables in their order, without the rows of variants. Old rows without
// a text can be known only by their id, and are left out. So are pinned ids, which never move.
func Pair(fresh, old []Row, pinned map[string]bool) map[int]int {
	families := Families(fresh, old)
	members := func(rows []Row) (list []int) {
		for i, row := range rows {
			if row.Text != "" && families[Family(row.ID)] && !pinned[row.ID] {
				list = append(list, i)
			}
		}
		return list
	}
	unpaired, unused := members(fresh), members(old)
	partners, used := map[int]int{}, map[int]bool{}
	tried := stages
	if isUnedited(fresh, old) {
		tried = []clue{byID} // neighbours could only mislead, if the table has been sorted or thinned out
	}
	for _, clues := range tried {
		free := map[traits][]int{}
		for _, j := range unused {
			// A table without contexts may also have been sorted or thinned out, so one neighbour proves nothing.
			isSound := old[j].Context != "" || clues&byID != 0 || clues&(byBefore|byAfter) == byBefore|byAfter
			if !used[j] && isSound {
				t := traitsOf(old, j, clues)
				free[t] = append(free[t], j)
			}
		}
		left := unpaired[:0]
		for _, i := range unpaired {
			if t := traitsOf(fresh, i, clues); len(free[t]) > 0 {
				j := free[t][0]
				partners[i], used[j], free[t] = j, true, free[t][1:]
			} else {
				left = append(left, i)
			}
		}
		if unpaired = left; len(unpaired) == 0 {
			break
		}
	}
	return partners
}
