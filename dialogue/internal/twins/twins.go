// Package twins tells apart the table rows of equal lines. Their ids differ only
// in a number that counts them in reading order, so an edit can swap the ids.
package twins

import "strings"

// Row is what a table says about a line.
type Row struct{ ID, Text, Context string }

// place returns the file's name and line from a row's context, and the rest of the context.
func (r Row) place() (place, role string) {
	place, role, _ = strings.Cut(r.Context, "; ")
	return place[strings.LastIndexByte(place, '/')+1:], role
}

// file returns the name of the row's file, or "" if the row does not say.
func (r Row) file() string {
	place, _ := r.place()
	if file, _, hasLine := strings.Cut(place, ":"); hasLine {
		return file
	}
	return ""
}

// Family makes FILE_HASH of FILE_HASH_2. It returns any other id as it is.
func Family(id string) string {
	const hashDigits = 10
	end := len(id)
	for end > 0 && '0' <= id[end-1] && id[end-1] <= '9' {
		end--
	}
	family, numbered := strings.CutSuffix(id[:end], "_")
	if !numbered {
		return id
	}
	if hash := family[strings.LastIndexByte(family, '_')+1:]; len(hash) == hashDigits && strings.Trim(hash, "0123456789abcdef") == "" {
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
	place, role := row.place()
	if clues&byID != 0 {
		t.id = row.ID
	}
	if clues&byPlace != 0 {
		t.place = place
	}
	if clues&byRole != 0 {
		t.role = role
	}
	if clues&byBefore != 0 {
		t.before = neighbour(rows, i, i-1)
	}
	if clues&byAfter != 0 {
		t.after = neighbour(rows, i, i+1)
	}
	return t
}

// neighbour returns the text of row j, unless that is in another file than row i.
func neighbour(rows []Row, i, j int) string {
	if j < 0 || j >= len(rows) {
		return ""
	}
	if file := rows[i].file(); file != "" && file != rows[j].file() {
		return ""
	}
	return rows[j].Text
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

// uneditedFiles says for each file that the old rows name whether they all still have their lines' places right.
func uneditedFiles(fresh, old []Row) map[string]bool {
	var byLine map[[2]string]int
	unedited, next := map[string]bool{}, 0
	for _, row := range old {
		file := row.file()
		if isUnedited, isKnown := unedited[file]; file == "" || isKnown && !isUnedited {
			continue
		}
		if next < len(fresh) && fresh[next] == row { // the usual case needs no index
			unedited[file], next = true, next+1
			continue
		}
		if byLine == nil {
			byLine = make(map[[2]string]int, len(fresh))
			for i, row := range fresh {
				byLine[[2]string{row.ID, row.Text}] = i
			}
		}
		const clues = byID | byPlace | byRole
		i, found := byLine[[2]string{row.ID, row.Text}]
		unedited[file], next = found && traitsOf(fresh, i, clues) == traitsOf([]Row{row}, 0, clues), i+1
	}
	return unedited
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
	unused, partners, used := members(old), map[int]int{}, map[int]bool{}
	pairBy := func(clues clue, unpaired []int) (left []int) {
		free := map[traits][]int{}
		for _, j := range unused {
			// A table without contexts may also have been sorted or thinned out, so one neighbour proves nothing.
			isSound := old[j].Context != "" || clues&byID != 0 || clues&(byBefore|byAfter) == byBefore|byAfter
			if !used[j] && isSound {
				t := traitsOf(old, j, clues)
				free[t] = append(free[t], j)
			}
		}
		for _, i := range unpaired {
			if t := traitsOf(fresh, i, clues); len(free[t]) > 0 {
				j := free[t][0]
				partners[i], used[j], free[t] = j, true, free[t][1:]
			} else {
				left = append(left, i)
			}
		}
		return left
	}
	var inPlace, unpaired []int
	unedited := uneditedFiles(fresh, old)
	for _, i := range members(fresh) {
		if unedited[fresh[i].file()] {
			inPlace = append(inPlace, i)
		} else {
			unpaired = append(unpaired, i)
		}
	}
	pairBy(byID, inPlace) // neighbours could only mislead, if the table has been sorted or thinned out
	for _, clues := range stages {
		if len(unpaired) > 0 {
			unpaired = pairBy(clues, unpaired)
		}
	}
	return partners
}
