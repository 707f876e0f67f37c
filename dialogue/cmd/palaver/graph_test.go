package main

import (
	"html"
	"os"
	"os/exec"
	"regexp"
	"strconv"
	"strings"
	"testing"
)

const chartedProject = `
-- inn.clyde --
Host: Welcome, [b]%name%[/b].
{ coins > 2 and not banned } Host: A paying guest!
Host: Well?
    * { thirsty or hot } Ale
        { set coins -= 2 }
        -> gossip
        <-
    + Nothing
        { trigger call("guard") }

== gossip
( cycle
    - Host: Rain.
    - Host: More rain.
)
<-
-- guard.sam --
§ Gate
$ salute
    +
        -> end
You:
    -- [2s] Run
        -> end
Guard> Halt.
-- play.vnsl --
Scene: One
Action: if not met goto Two
Cut:
Scene: Two
Action: set background inn
Action: var met = true
`

// statements leaves out the lines that only set styles.
func statements(chart string) string {
	_, body, _ := strings.Cut(chart, "flowchart TD\n")
	body, _, _ = strings.Cut(body, "  classDef")
	return "\n" + fromMermaid(body)
}

func fromMermaid(text string) string {
	return regexp.MustCompile(`#\d+;`).ReplaceAllStringFunc(text, func(entity string) string {
		n, _ := strconv.Atoi(strings.Trim(entity, "#;"))
		return string(rune(n))
	})
}

func TestGraph(t *testing.T) {
	enterArchive(t, chartedProject)
	for args, want := range map[string]string{
		"graph --start inn .": `
  subgraph file1["inn.clyde"]
  n1(["inn"]):::entry
  n2["Host: Welcome, %name%.<br>[if coins > 2 and not banned] Host: A paying guest!"]:::text
  n3("Host: Well?"):::menu
  n4["» coins = coins - 2<br>» visit gossip"]:::text
  n5["» call guard"]:::text
  n7(("end")):::stop
  n8(["gossip"]):::entry
  n10["[cycle]<br>1. Host: Rain.<br>2. Host: More rain."]:::text
  n14(("back")):::stop
  end
  subgraph file2["guard.sam"]
  n6(["Gate"]):::entry
  n9{{"check salute"}}:::test
  n11(("end")):::stop
  n12("You:"):::menu
  n13["Guard: Halt."]:::text
  end
  n1 --> n2
  n2 --> n3
  n3 -->|"Ale<br>(once; if thirsty or hot)"| n4
  n3 -->|"Nothing"| n5
  n4 --> n3
  n4 -.-> n8
  n5 --> n7
  n5 -.-> n6
  n6 --> n9
  n8 --> n10
  n9 -->|"pass"| n11
  n9 -->|"fail"| n12
  n10 --> n14
  n12 -->|"Run<br>(for 2s)"| n11
  n12 -->|"(no answer)"| n13
  n13 --> n11
`,
		"graph play.vnsl": `
  n1(["One"]):::entry
  n2{{"met?"}}:::test
  n3(("end")):::stop
  n4(["Two"]):::entry
  n5["» met = true"]:::text
  n6(("end")):::stop
  n1 --> n2
  n2 -->|"yes"| n3
  n2 -->|"no"| n4
  n4 --> n5
  n5 --> n6
`,
		"graph --blocks --start inn --entry gossip .": `
  n1(["gossip"]):::entry
`,
	} {
		if r := palaver("", strings.Fields(args)...); statements(r.Out) != want {
			t.Errorf("palaver %s: got%s%s\nwant%s", args, statements(r.Out), r.Err, want)
		}
	}
	for args, code := range map[string]int{
		"graph --format svg .": exitUsage, "graph --entry gossip .": exitUsage, "graph --start nobody .": exitFailure, "graph --output flow.gv .": exitOK,
	} {
		if r := palaver("", strings.Fields(args)...); r.Code != code {
			t.Errorf("palaver %s: got %+v", args, r)
		}
	}
	if data, _ := os.ReadFile("flow.gv"); !strings.HasPrefix(string(data), "digraph") {
		t.Errorf("flow.gv holds %q", data)
	}
}

var hostileLabels = []string{
	`"]; n1 -> n99 [label="x`, `"] --> n99["x`, `a \N \G \l b\`, `<script>alert(1)</script> <br> &amp; &lt; #35; #quot;`,
	"`**bold** _it_` $$x^2$$ fa:fa-car www.example.com", `direction TB`, `1. click n1 href "javascript:x" %% end`,
	`- style n1 fill:#f00; |a| %%{ init }%%`, `ﬂ°°60¶ß 日本語`,
}

func TestHostileLabelsStayText(t *testing.T) {
	script := ""
	for i, label := range hostileLabels {
		script += "@if a == " + strconv.Itoa(i) + "\n" + label + "\n@select\nq: " + label + "\nk: " + label + "\n@endselect\n@endif\n"
	}
	enterArchive(t, "-- a.txt --\n"+script)

	mermaid := palaver("", "graph", "a.txt").Out
	quoted := regexp.MustCompile(`"[^"\n]*"`)
	harmless := regexp.MustCompile(`^"(\pL|\d|#\d+;|<br>|[ ,.!?'()=+\-/»…]|:(?: |<br>|"$))*"?$`)
	for _, label := range quoted.FindAllString(mermaid, -1) {
		if !harmless.MatchString(label) || strings.Contains(label, "direction ") || strings.Contains(label, "www.") {
			t.Errorf("Mermaid could take something in %s for syntax", label)
		}
	}
	if frame := quoted.ReplaceAllString(mermaid, ""); strings.Contains(frame, "n99") {
		t.Errorf("a label got out of its quotes:\n%s", mermaid)
	}
	for _, label := range hostileLabels {
		if !strings.Contains(fromMermaid(mermaid), `["`+label+`"]`) {
			t.Errorf("no box says %s", label)
		}
	}

	need(t, "dot", "graphviz")
	dot := exec.CommandContext(t.Context(), "dot", "-Tsvg")
	dot.Stdin = strings.NewReader(palaver("", "graph", "--format", "dot", "a.txt").Out)
	svg, err := dot.Output()
	if err != nil {
		t.Fatal(err)
	}
	for _, label := range hostileLabels {
		if !strings.Contains(html.UnescapeString(string(svg)), ">"+label+"</text>") {
			t.Errorf("Graphviz does not show %s", label)
		}
	}
}

func TestEveryCaseCanBeCharted(t *testing.T) {
	declared, linked := regexp.MustCompile(`(?m)^  (n\d+) \[`), regexp.MustCompile(`(?m)^  (n\d+) -> (n\d+)`)
	forEachCase(t, func(t *testing.T, c playCase) {
		enterFolder(t, c.scripts)
		r := palaver("", append([]string{"graph", "--format", "dot"}, c.paths()...)...)
		if r.Code != exitOK && !c.fails {
			t.Fatal(r.Err)
		}
		nodes := map[string]bool{}
		for _, match := range declared.FindAllStringSubmatch(r.Out, -1) {
			nodes[match[1]] = true
		}
		for _, match := range linked.FindAllStringSubmatch(r.Out, -1) {
			if !nodes[match[1]] || !nodes[match[2]] {
				t.Errorf("%s leads out of the chart:\n%s", match[0], r.Out)
			}
		}
	})
}
