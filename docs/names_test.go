package docs

import (
	"go/ast"
	"go/parser"
	"go/token"
	"regexp"
	"slices"
	"strings"
	"testing"
)

var (
	privateFile = regexp.MustCompile(`(^|/)(examples|testdata|internal|cmd)/|_test\.go$`)
	selector    = regexp.MustCompile(`\b(\w+)((?:\.[A-Z]\w*)+)`)
	// A span with one plain word may come from a script, so only names such as SetTheme count.
	bareName = regexp.MustCompile("^`([A-Z][a-z]+[A-Z]\\w*)[`(]")

	// variables gives the package of each variable that the manual's examples share.
	variables = map[string]string{
		"rt": "dialogue", "e": "dialogue", "step": "dialogue", "talk": "dialogue", "option": "dialogue", "report": "dialogue",
		"box": "ui", "theme": "ui", "mixer": "audio", "scene": "stage",
	}
	ebitengineNames = []string{"DrawFinalScreen", "LayoutF", "SetWindowSize"}
)

// declaredNames returns the exported names, methods and fields of each public package.
// The key "" has those of all packages.
func declaredNames(t *testing.T) map[string]map[string]bool {
	declared := map[string]map[string]bool{"": {}}
	for name, text := range readAll(t, ".go") {
		if privateFile.MatchString(name) {
			continue
		}
		file, err := parser.ParseFile(token.NewFileSet(), name, text, parser.SkipObjectResolution)
		if err != nil {
			t.Fatal(err)
		}
		if declared[file.Name.Name] == nil {
			declared[file.Name.Name] = map[string]bool{}
		}
		declare := func(names ...*ast.Ident) {
			for _, name := range names {
				declared[file.Name.Name][name.Name], declared[""][name.Name] = true, true
			}
		}
		ast.FileExports(file)
		ast.Inspect(file, func(node ast.Node) bool {
			switch node := node.(type) {
			case *ast.FuncDecl:
				declare(node.Name)
				return false
			case *ast.TypeSpec:
				declare(node.Name)
			case *ast.ValueSpec:
				declare(node.Names...)
			case *ast.Field:
				declare(node.Names...)
			}
			return true
		})
	}
	return declared
}

func TestTheGoNamesThatUsersReadExist(t *testing.T) {
	declared := declaredNames(t)
	for page, text := range readAll(t, ".md") {
		if page == "docs/architecture.md" || page == "docs/performance.md" {
			continue // these name internal packages and benchmarks
		}
		code := codeSpan.FindAllString(withoutBlocks(text), -1)
		for _, block := range fencedBlock.FindAllStringSubmatch(text, -1) {
			if block[1] == "go" {
				code = append(code, block[2])
			}
		}
		for _, piece := range code {
			if name := bareName.FindStringSubmatch(piece); name != nil && !declared[""][name[1]] && !slices.Contains(ebitengineNames, name[1]) {
				t.Errorf("%s names %s, which no public package has", page, name[1])
			}
			for _, found := range selector.FindAllStringSubmatch(piece, -1) {
				owner, members := found[1], strings.Split(found[2], ".")[1:]
				scope := declared[owner]
				switch {
				case variables[owner] != "":
					scope = declared[variables[owner]]
				case scope == nil && token.IsExported(owner) && declared[""][owner]:
					scope = declared[""]
				}
				if scope != nil && !scope[members[0]] {
					t.Errorf("%s names %s.%s, which does not exist", page, owner, members[0])
				}
			}
		}
	}
}
