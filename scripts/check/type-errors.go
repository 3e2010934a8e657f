// Prints every type error in the packages of these files, tests included; run it in the module's folder.
// Unlike `go vet`, it goes on past a broken package and needs no dependencies: what they declare is left unknown.
package main

import (
	"fmt"
	"go/ast"
	"go/build"
	"go/importer"
	"go/parser"
	"go/token"
	"go/types"
	"os"
	"path/filepath"
	"strings"
)

type loader struct {
	module   string
	files    *token.FileSet
	standard types.Importer
	loaded   map[string]*types.Package
}

func (l *loader) check(path, folder string, names []string, reports bool) *types.Package {
	var parsed []*ast.File
	for _, name := range names {
		if file, _ := parser.ParseFile(l.files, filepath.Join(folder, name), nil, 0); file != nil {
			parsed = append(parsed, file)
		}
	}
	config := types.Config{Importer: l, IgnoreFuncBodies: !reports, Error: func(err error) {
		if reports {
			fmt.Println(err)
		}
	}}
	checked, _ := config.Check(path, l.files, parsed, nil)
	return checked
}

func (l *loader) Import(path string) (*types.Package, error) {
	folder, isOwn := strings.CutPrefix(path, l.module)
	if !isOwn && strings.Contains(strings.Split(path, "/")[0], ".") {
		return nil, fmt.Errorf("a dependency")
	}
	if !isOwn {
		return l.standard.Import(path)
	}
	if l.loaded[path] == nil {
		found, _ := build.ImportDir("."+folder, 0)
		l.loaded[path] = l.check(path, "."+folder, found.GoFiles, false)
	}
	return l.loaded[path], nil
}

func main() {
	manifest, err := os.ReadFile("go.mod")
	if err != nil {
		panic(err)
	}
	l := &loader{strings.Fields(string(manifest))[1], token.NewFileSet(), importer.Default(), map[string]*types.Package{}}
	seen := map[string]bool{}
	for _, file := range os.Args[1:] {
		if folder := filepath.Dir(file); !seen[folder] {
			seen[folder] = true
			found, _ := build.ImportDir(folder, 0)
			l.check(folder, folder, append(found.GoFiles, found.TestGoFiles...), true)
			l.check(folder+"_test", folder, found.XTestGoFiles, true)
		}
	}
}
