package dialogue_test

import (
	"fmt"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"strings"
	"testing"
	"time"

	"github.com/palaver/palaver/dialogue"
)

// contrived are scripts that repeat whatever costs most for its size.
var contrived = []struct{ name, start, repeated, end string }{
	{"lines.clyde", "", "a\n", ""}, {"options.clyde", "", "*=a:%b%\n", ""}, {"holes.clyde", "", "%a%", ""},
	{"tags.clyde", "", "a#b ", ""}, {"logic.clyde", "", "a{b}", ""}, {"styles.clyde", "a", "[i]", ""},
	{"items.clyde", "(\n", "-a\n", ")"}, {"events.clyde", "{trigger a", ",a", "}"}, {"quotes.clyde", "", "'a'", ""},
	{"symbols.txt", "", "{a:}", ""}, {"options.txt", "@select\n", "a:a\n", "@endselect"}, {"message.txt", "@message a", ",a", ""},
	{"lines.vnsl", "", "a|b\n", ""}, {"filters.vnsl", "", "a|b ", ""}, {"answers.vnsl", "a\n", "?a\n", ""}, {"words.vnsl", "Action: a", " a", ""},
	{"lines.sam", "§ A\n", "* a\n", ""}, {"options.sam", "§ A\nA:\n", " <- a\n", ""}, {"conditions.sam", "§ A\n[b", ",b", "] * a"},
	{"words.sam", "§ A\n{ a", " a", "}"}, {"prints.hss", "", "prni 0,_\n", ""},
	{"lines.yarn", "title: A\n---\n", "=>a\n", "==="}, {"holes.yarn", "title: A\n---\n", "{1}", "\n==="},
	{"styles.yarn", "title: A\n---\n", "[i/]:", "\n==="}, {"commands.yarn", "title: A\n---\n", "<<a>>", "\n==="},
	{"nodes.yarn", "", "title:A\nwhen:once\n---\n===\n", ""},
}

// BenchmarkContrivedScripts reports the most memory that loading holds, at the
// limits and at sizes that are refused later or not at all.
func BenchmarkContrivedScripts(b *testing.B) {
	for _, c := range contrived {
		for _, share := range []int{1, 3} {
			b.Run(fmt.Sprintf("%s/%d", c.name, share), func(b *testing.B) {
				count := (16<<20 - 32) / len(c.repeated)
				if strings.Contains(c.repeated, "\n") {
					count = min(count, 1_999_990)
				}
				files := folder(c.name, c.start+strings.Repeat(c.repeated, count/share)+c.end)
				debug.FreeOSMemory()
				stop := watchHeap()
				for b.Loop() {
					rt, _ := dialogue.Load(files) // a refusal is as good
					runtime.KeepAlive(rt)
				}
				b.ReportMetric(float64(stop()>>20), "peak-MiB")
			})
		}
	}
}

// watchHeap samples the memory that the process holds, until stop returns the most.
func watchHeap() (stop func() uint64) {
	done, result := make(chan bool), make(chan uint64)
	go func() {
		samples := []metrics.Sample{{Name: "/memory/classes/total:bytes"}, {Name: "/memory/classes/heap/released:bytes"}}
		for peak, last := uint64(0), false; ; {
			metrics.Read(samples)
			peak = max(peak, samples[0].Value.Uint64()-samples[1].Value.Uint64())
			if last {
				result <- peak
				return
			}
			select {
			case last = <-done:
			case <-time.After(20 * time.Millisecond):
			}
		}
	}()
	return func() uint64 { done <- true; return <-result }
}

func TestAScriptThatWouldTakeTooMuchMemoryIsRefused(t *testing.T) {
	_, err := dialogue.Load(folder("a.txt", "Hi.", "b.clyde", strings.Repeat("%a%", 4<<20)))
	wantError(t, err, "b.clyde: ", "640 MiB", "Limits.FileBytes")
}
