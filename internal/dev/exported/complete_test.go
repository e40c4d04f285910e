package exported

import (
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

func TestEveryFunctionIsATarget(t *testing.T) {
	const root = "../../.."
	all, found := targets(), 0
	err := filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
		if err != nil {
			return err
		}
		// The adapter keeps gini's rules for its callers, and has a test of its own.
		if slices.Contains([]string{"internal", "testdata", "incremental"}, entry.Name()) {
			return fs.SkipDir
		}
		if filepath.Ext(path) != ".go" || strings.HasSuffix(path, "_test.go") {
			return nil
		}
		file, err := parser.ParseFile(token.NewFileSet(), path, nil, parser.SkipObjectResolution)
		if err != nil || file.Name.Name == "main" {
			return err
		}
		folder, _ := filepath.Rel(root, filepath.Dir(path))
		for _, name := range exportedFunctions(file) {
			name = filepath.ToSlash(folder) + "." + name
			found++
			if !slices.ContainsFunc(all, func(listed target) bool { return listed.name == name }) {
				t.Errorf("list %s, or its type, in targets_test.go", name)
			}
		}
		return nil
	})
	if err != nil || found < len(functions) {
		t.Errorf("found %d functions: %v", found, err)
	}
}

func exportedFunctions(file *ast.File) (names []string) {
	for _, declaration := range file.Decls {
		f, isFunction := declaration.(*ast.FuncDecl)
		switch {
		case !isFunction || !f.Name.IsExported():
		case f.Recv == nil:
			names = append(names, f.Name.Name)
		default:
			receiver := f.Recv.List[0].Type
			if pointer, ok := receiver.(*ast.StarExpr); ok {
				receiver = pointer.X
			}
			if name, ok := receiver.(*ast.Ident); ok && name.IsExported() {
				names = append(names, name.Name+"."+f.Name.Name)
			}
		}
	}
	return names
}
