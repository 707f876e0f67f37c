package order_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/palaver/palaver/dialogue/internal/order"
)

func TestTheOrderIsThatOfPackageSlices(t *testing.T) {
	type item struct{ key, place int }
	byKey := func(a, b item) int { return a.key - b.key }
	random := rand.New(rand.NewPCG(1, 2))
	for length := range 100 {
		list := make([]item, length)
		for i := range list {
			list[i] = item{random.IntN(10), i}
		}
		stable, sorted := slices.Clone(list), slices.Clone(list)
		order.Stable(stable, byKey)
		order.Sort(sorted, byKey)
		slices.SortStableFunc(list, byKey)
		if !slices.Equal(stable, list) || !slices.IsSortedFunc(sorted, byKey) {
			t.Fatalf("Stable gave %v and Sort gave %v, want %v", stable, sorted, list)
		}
	}
}
