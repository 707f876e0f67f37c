package clyde_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/palaver/palaver/dialogue"
)

// scene is 25 lines of the usual things. It leads to the scene before it.
func scene(n int) string {
	return fmt.Sprintf(`== quay %d
-- the harbour master
{ set calls += 1 }
Ida: The tide turns at noon, and the boats with it. $tide%[1]d #calm
Bo: Nobody told the herring, by the look of the nets. $nets%[1]d
Ida: You have come a long way
    for a bucket of salt.
{ purse > 3 and not cross } Bo: That leaves you %%purse%% pence.
Ida: What will you have?
    * Ask about the lighthouse $light%[1]d
        Ida: It has been dark since the storm. { set favour += 1 }
        <-
    * { favour >= 2 } Ask about the wreck $wreck%[1]d
        Bo: We do not speak of the wreck. #grim #quiet
        <-
    + Buy the salt
        Ida: Keep it dry. { set purse = purse * 3 + 4, purse %%= 20 }
        { trigger sold }
( cycle
    - A gull lands on the bollard.
    - The gull is still there.
)
{ favour > 5 }
    Bo: You ask a lot of questions. { set favour = 0, cross = not cross }
-> quay %d
`, n, max(n-1, 0))
}

func BenchmarkLoad(b *testing.B) {
	for _, lines := range []int{10_000, 100_000} {
		var script strings.Builder
		for n := range lines / 25 {
			script.WriteString(scene(n))
		}
		fsys := files{"main.clyde": script.String()}.fs()
		b.Run(fmt.Sprint(lines), func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				if _, err := dialogue.Compile(fsys, nil); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
