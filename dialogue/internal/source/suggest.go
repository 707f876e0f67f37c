package source

import (
	"fmt"
	"iter"
	"strings"
)

// Suggest returns `; did you mean "x"?` for the candidate closest to a
// misspelt name, to append to a message, or "" if none is close.
func Suggest(name string, candidates iter.Seq[string]) string {
	if best := Closest(name, candidates); best != "" {
		return fmt.Sprintf("; did you mean %q?", best)
	}
	return ""
}

// Closest returns the candidate that name most likely misspells, or "". The
// candidates' order does not matter.
func Closest(name string, candidates iter.Seq[string]) string {
	const longestName = 100
	typed := []rune(strings.ToLower(name))
	if len(typed) > longestName {
		return ""
	}
	best, limit := "", min(max(len(typed)/3, 1), 3)
	for candidate := range candidates {
		if candidate == name || len(candidate) > 4*longestName {
			continue
		}
		other := []rune(strings.ToLower(candidate))
		if max(len(other)-len(typed), len(typed)-len(other)) > limit {
			continue
		}
		d := editDistance(typed, other)
		if d < len(typed) && (d < limit || d == limit && (best == "" || candidate < best)) {
			best, limit = candidate, d
		}
	}
	return best
}

// editDistance counts insertions, deletions, replacements and swaps.
func editDistance(a, b []rune) int {
	rows := make([]int, 3*(len(b)+1))
	older, previous, row := rows[:len(b)+1], rows[len(b)+1:2*len(b)+2], rows[2*len(b)+2:]
	for j := range previous {
		previous[j] = j
	}
	for i := range a {
		row[0] = i + 1
		for j := range b {
			replace := previous[j]
			if a[i] != b[j] {
				replace++
			}
			row[j+1] = min(replace, previous[j+1]+1, row[j]+1)
			if i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j] {
				row[j+1] = min(row[j+1], older[j-1]+1)
			}
		}
		older, previous, row = previous, row, older
	}
	return previous[len(b)]
}

// Similarity is the share of three-letter runs that the starts of two texts
// have in common, from 0 to 1.
func Similarity(a, b string) float64 {
	const compared = 400 // bytes
	counts, total, common := map[[3]rune]int{}, 0, 0
	for side, text := range []string{a, b} {
		var run [3]rune
		for _, r := range strings.ToLower(text[:min(len(text), compared)]) {
			run = [3]rune{run[1], run[2], r}
			total++
			if side == 0 {
				counts[run]++
			} else if counts[run] > 0 {
				counts[run]--
				common++
			}
		}
	}
	return 2 * float64(common) / float64(max(total, 1))
}

// List joins words for a message, as "a, b or c" if the conjunction is "or".
func List(words []string, conjunction string) string {
	last := len(words) - 1
	if last < 1 {
		return strings.Join(words, "")
	}
	return strings.Join(words[:last], ", ") + " " + conjunction + " " + words[last]
}
