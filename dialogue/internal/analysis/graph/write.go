package graph

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/palaver/palaver/dialogue/internal/source"
)

// widest is the most characters that a row shows.
const widest = 72

// shorten makes one row of any text.
func shorten(text string) string {
	text = strings.Map(func(r rune) rune {
		if unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r) || r == 0xFFFE || r == 0xFFFF {
			return ' '
		}
		return r
	}, strings.ToValidUTF8(clip(text), ""))
	runes := []rune(strings.Join(strings.Fields(text), " "))
	if len(runes) > widest {
		runes = append(runes[:widest-1], '…')
	}
	return string(runes)
}

// wrap breaks a row at spaces, into lines of about a width.
func wrap(text string, width int) (lines []string) {
	for _, word := range strings.Fields(text) {
		if last := len(lines) - 1; last >= 0 && len([]rune(lines[last]+word)) < width {
			lines[last] += " " + word
		} else {
			lines = append(lines, word)
		}
	}
	return lines
}

// narrow is the width of labels that stand side by side or in a pointed shape.
const narrow = 30

func (n *node) label() (lines []string) {
	for _, r := range n.rows {
		if n.shape == box {
			lines = append(lines, strings.Repeat("\u00a0\u00a0\u00a0", r.indent)+shorten(r.text))
		} else {
			lines = append(lines, wrap(shorten(r.text), narrow)...)
		}
	}
	return lines
}

func (e edge) lines() (lines []string) {
	for part := range strings.SplitSeq(e.label, "\n") {
		lines = append(lines, wrap(shorten(part), narrow)...)
	}
	return lines
}

// byFile groups the nodes. A chart of one file needs no frame around it.
func (g *Graph) byFile(frame func(i int, path string, body func()), each func(*node)) {
	var files []*source.File
	nodes := map[*source.File][]*node{}
	for _, n := range g.nodes {
		if nodes[n.file] == nil {
			files = append(files, n.file)
		}
		nodes[n.file] = append(nodes[n.file], n)
	}
	for i, file := range files {
		body := func() {
			for _, n := range nodes[file] {
				each(n)
			}
		}
		if len(files) == 1 {
			body()
		} else {
			frame(i+1, shorten(file.Path), body)
		}
	}
}

var fills = [...]string{box: "#ffffff", entry: "#cfe8cf", menu: "#ffe9b3", decision: "#d9e6fa", pick: "#e9dcf5", ending: "#e4e4e4"}

// DOT writes the chart for Graphviz.
func (g *Graph) DOT() string {
	shapes := [...]string{
		box: `shape=box`, entry: `shape=box, style="filled,rounded,bold"`, menu: `shape=box, style="filled,rounded"`,
		decision: `shape=hexagon, margin=0.03`, pick: `shape=hexagon, margin=0.03`, ending: `shape=oval`,
	}
	var out strings.Builder
	out.WriteString("digraph flow {\n  graph [fontname=Helvetica, color=gray60, labeljust=l];\n" +
		"  node [fontname=Helvetica, fontsize=11, style=filled, height=0.3];\n  edge [fontname=Helvetica, fontsize=10];\n")
	g.byFile(func(i int, path string, body func()) {
		fmt.Fprintf(&out, "  subgraph cluster_%d {\n  label=%s;\n", i, dotLabel([]string{path}, `\n`))
		body()
		out.WriteString("  }\n")
	}, func(n *node) {
		end := `\n`
		if n.shape == box {
			end = `\l`
		}
		fmt.Fprintf(&out, "  n%d [%s, fillcolor=%q, label=%s];\n", n.id, shapes[n.shape], fills[n.shape], dotLabel(n.label(), end))
	})
	for _, n := range g.nodes {
		for i, e := range slices.Concat(n.edges, n.asides) {
			var attributes []string
			if lines := e.lines(); lines != nil {
				attributes = append(attributes, "label="+dotLabel(lines, `\n`))
			}
			if i >= len(n.edges) {
				attributes = append(attributes, "style=dashed")
			}
			fmt.Fprintf(&out, "  n%d -> n%d", n.id, e.to.id)
			if attributes != nil {
				out.WriteString(" [" + strings.Join(attributes, ", ") + "]")
			}
			out.WriteString(";\n")
		}
	}
	return out.String() + "}\n"
}

// Graphviz reads backslashes and HTML's entities even in a quoted label.
var dotEscapes = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "&", "&amp;")

// dotLabel quotes each line on its own, since Graphviz limits a string's length.
func dotLabel(lines []string, end string) string {
	var parts []string
	for _, line := range lines {
		parts = append(parts, dotEscapes.Replace(line)+end)
	}
	return `"` + strings.Join(parts, "\"\n    + \"") + `"`
}

// Mermaid writes the chart as a Mermaid flowchart.
func (g *Graph) Mermaid() string {
	brackets := [...][2]string{box: {"[", "]"}, entry: {"([", "])"}, menu: {"(", ")"}, decision: {"{{", "}}"}, pick: {"{{", "}}"}, ending: {"((", "))"}}
	classes := [...]string{box: "text", entry: "entry", menu: "menu", decision: "test", pick: "vary", ending: "stop"}
	var out strings.Builder
	out.WriteString("---\nconfig:\n  flowchart:\n    wrappingWidth: 600\n---\nflowchart TD\n")
	g.byFile(func(i int, path string, body func()) {
		fmt.Fprintf(&out, "  subgraph file%d[%s]\n", i, mermaidLabel([]string{path}))
		body()
		out.WriteString("  end\n")
	}, func(n *node) {
		fmt.Fprintf(&out, "  n%d%s%s%s:::%s\n", n.id, brackets[n.shape][0], mermaidLabel(n.label()), brackets[n.shape][1], classes[n.shape])
	})
	for _, n := range g.nodes {
		for i, e := range slices.Concat(n.edges, n.asides) {
			arrow := "-->"
			if i >= len(n.edges) {
				arrow = "-.->"
			}
			if lines := e.lines(); lines != nil {
				arrow += "|" + mermaidLabel(lines) + "|"
			}
			fmt.Fprintf(&out, "  n%d %s n%d\n", n.id, arrow, e.to.id)
		}
	}
	for shape, class := range classes {
		fmt.Fprintf(&out, "  classDef %s fill:%s,stroke:#555,color:#000", class, fills[shape])
		if shape == int(box) {
			out.WriteString(",text-align:left")
		}
		out.WriteString("\n")
	}
	return out.String()
}

// mermaidLabel writes as a number every character that could mean something to
// Mermaid's grammar, to its Markdown or to HTML.
func mermaidLabel(lines []string) string {
	var out strings.Builder
	for i, line := range lines {
		if i > 0 {
			out.WriteString("<br>")
		}
		for at, r := range line {
			if isPlainInMermaid(line[:at], r, line[at+len(string(r)):]) {
				out.WriteRune(r)
			} else {
				fmt.Fprintf(&out, "#%d;", r)
			}
		}
	}
	if out.Len() == 0 {
		return `" "`
	}
	return `"` + out.String() + `"`
}

func isPlainInMermaid(before string, r rune, after string) bool {
	switch {
	case unicode.IsLetter(r), unicode.IsMark(r), strings.ContainsRune("»…×’“”—", r):
		return true
	case before == "": // which could start a list
		return r == '(' || unicode.IsDigit(r) && after == ""
	case r == ' ': // the grammar takes "direction TB" for a statement wherever it stands
		return !strings.HasSuffix(before, "direction")
	case r == '.': // which could make a link
		return !strings.HasSuffix(strings.ToLower(before[max(len(before)-3, 0):]), "www")
	case r == ':': // which could make an icon, a style or a link
		return after == "" || after[0] == ' '
	}
	return unicode.IsDigit(r) || strings.ContainsRune(",!?'()=+-/", r)
}
