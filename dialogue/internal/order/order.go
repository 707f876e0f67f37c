// Package order sorts lists of structs without making every game larger.
//
// The compiler copies all of package slices' sorting code for each type of struct, and
// one copy takes 15 to 45 kB. These functions share the one copy that package sort has.
// For pointers, ints and strings, package slices costs nothing extra and is faster.
package order

import (
	"iter"
	"slices"
	"sort"
)

// Sort is [slices.SortFunc].
func Sort[T any](list []T, compare func(a, b T) int) {
	if len(list) > 1 { // package sort allocates
		sort.Slice(list, func(i, j int) bool { return compare(list[i], list[j]) < 0 })
	}
}

// Sorted is [slices.SortedFunc].
func Sorted[T any](items iter.Seq[T], compare func(a, b T) int) []T {
	list := slices.Collect(items)
	Sort(list, compare)
	return list
}

// Stable is [slices.SortStableFunc].
func Stable[T any](list []T, compare func(a, b T) int) {
	if len(list) > 1 {
		sort.SliceStable(list, func(i, j int) bool { return compare(list[i], list[j]) < 0 })
	}
}
