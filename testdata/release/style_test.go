package release

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"io/fs"
	"path/filepath"
	"testing"
)

// An effect that hides before the semicolon is easily missed.
func TestAnInitialiserHoldsOnlyWhatIsTested(t *testing.T) {
	files := token.NewFileSet()
	err := filepath.WalkDir("../..", func(path string, entry fs.DirEntry, err error) error {
		if err == nil && entry.IsDir() && entry.Name() == "node_modules" {
			return fs.SkipDir
		}
		if err != nil || filepath.Ext(path) != ".go" {
			return err
		}
		file, err := parser.ParseFile(files, path, nil, parser.SkipObjectResolution)
		if err != nil {
			return err
		}
		for node := range ast.Preorder(file) {
			if init, tested := initialiserOf(node); init != nil && !makes(init, tested) {
				t.Errorf("%v: the condition does not test this; put it on a line of its own", files.Position(init.Pos()))
			}
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
}

func initialiserOf(node ast.Node) (init ast.Stmt, tested []ast.Expr) {
	switch s := node.(type) {
	case *ast.IfStmt:
		return s.Init, []ast.Expr{s.Cond}
	case *ast.SwitchStmt:
		if s.Tag != nil {
			return s.Init, []ast.Expr{s.Tag}
		}
		for _, clause := range s.Body.List {
			tested = append(tested, clause.(*ast.CaseClause).List...)
		}
		return s.Init, tested
	}
	return nil, nil
}

// makes reports whether all that a statement sets is tested. Of one call's results, one is enough.
func makes(init ast.Stmt, tested []ast.Expr) bool {
	mentioned := map[string]bool{}
	for _, condition := range tested {
		for node := range ast.Preorder(condition) {
			if e, ok := node.(ast.Expr); ok {
				mentioned[types.ExprString(e)] = true
			}
		}
	}
	switch s := init.(type) {
	case *ast.IncDecStmt:
		return mentioned[types.ExprString(s.X)]
	case *ast.AssignStmt:
		count := 0
		for _, target := range s.Lhs {
			if mentioned[types.ExprString(target)] {
				count++
			}
		}
		return count == len(s.Lhs) || count > 0 && len(s.Rhs) == 1
	}
	return false
}
