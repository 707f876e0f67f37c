package program

import (
	"fmt"
	"slices"

	"github.com/palaver/palaver/dialogue/internal/source"
)

// Strategy is how OpPick chooses among the eligible items. An item's Count is its rank.
type Strategy uint8

const (
	FirstWritten          Strategy = iota
	Best                           // the highest rank, and then the first
	BestLeastPicked                // the fewest picks, and then as Best
	RandomBestLeastPicked          // the same, but the last tie is drawn
)

// These names are what games store in a variable.
var strategyNames = []string{"first", "best", "best_least_recent", "random_best_least_recent"}

func (s Strategy) String() string { return strategyNames[s] }

// StrategyNamed reads a strategy's name.
func StrategyNamed(name string) (Strategy, error) {
	i := slices.Index(strategyNames, name)
	if i < 0 {
		return 0, fmt.Errorf("there is no strategy %.60q for picking from a group; use %s", name, source.List(strategyNames, "or"))
	}
	return Strategy(i), nil
}
