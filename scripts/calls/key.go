// Prints a row of JSON for each call that go/types resolves. Run it in a module. Calls that depend on a
// library which is not downloaded are left out.
package main

import (
	"bytes"
	"encoding/json"
	"go/ast"
	"go/importer"
	"go/parser"
	"go/token"
	"go/types"
	"io"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

type listed struct {
	ImportPath, Dir, ForTest string
	GoFiles                  []string
	ImportMap                map[string]string
}

type place struct {
	Path string `json:"path"`
	Line int    `json:"line"`
}

type row struct {
	place
	Name string  `json:"name"`
	Kind string  `json:"kind"`
	To   []place `json:"to"`
}

type importFunc func(string) (*types.Package, error)

func (f importFunc) Import(path string) (*types.Package, error) { return f(path) }

var files = token.NewFileSet()
var root, _ = os.Getwd()

func locate(position token.Pos) (place, bool) {
	at := files.PositionFor(position, false)
	path, isOwn := strings.CutPrefix(at.Filename, root+"/")
	return place{path, at.Line}, isOwn
}

func findCalledName(callee ast.Expr) *ast.Ident {
	switch node := callee.(type) {
	case *ast.Ident:
		return node
	case *ast.SelectorExpr:
		return node.Sel
	case *ast.IndexExpr:
		return findCalledName(node.X)
	case *ast.IndexListExpr:
		return findCalledName(node.X)
	}
	return nil
}

func classify(object types.Object) string {
	function, isFunction := object.(*types.Func)
	if !isFunction {
		return "other"
	}
	receiver := function.Type().(*types.Signature).Recv()
	if receiver == nil {
		return "function"
	}
	if types.IsInterface(receiver.Type()) {
		return "other"
	}
	return "method"
}

func printCalls(file *ast.File, info *types.Info) {
	ast.Inspect(file, func(node ast.Node) bool {
		call, isCall := node.(*ast.CallExpr)
		if !isCall {
			return true
		}
		if name := findCalledName(call.Fun); name != nil && info.Uses[name] != nil {
			site, _ := locate(name.Pos())
			found := row{site, name.Name, "other", []place{}}
			if to, isOwn := locate(info.Uses[name].Pos()); isOwn {
				found.Kind, found.To = classify(info.Uses[name]), []place{to}
			}
			json.NewEncoder(os.Stdout).Encode(found)
		}
		return true
	})
}

func main() {
	output, err := exec.Command("go", "list", "-e", "-deps", "-test", "-json", "./...").Output()
	if err != nil {
		log.Fatal(err)
	}
	checked := map[string]*types.Package{"unsafe": types.Unsafe}
	printed := map[string]bool{}
	// Each package comes after those that it imports.
	for decoder := json.NewDecoder(bytes.NewReader(output)); ; {
		var one listed
		if decoder.Decode(&one) == io.EOF {
			return
		}
		if one.ImportPath == "unsafe" || strings.HasSuffix(one.ImportPath, ".test") {
			continue
		}
		var parsed []*ast.File
		for _, name := range one.GoFiles {
			if file, _ := parser.ParseFile(files, filepath.Join(one.Dir, name), nil, parser.SkipObjectResolution); file != nil {
				parsed = append(parsed, file)
			}
		}
		isOwn := strings.HasPrefix(one.Dir+"/", root+"/")
		config := types.Config{IgnoreFuncBodies: !isOwn, FakeImportC: true, Error: func(error) {}}
		config.Importer = importFunc(func(path string) (*types.Package, error) {
			if mapped, isMapped := one.ImportMap[path]; isMapped {
				path = mapped
			}
			if checked[path] == nil {
				return importer.Default().Import(path)
			}
			return checked[path], nil
		})
		info := &types.Info{Uses: map[*ast.Ident]types.Object{}}
		checked[one.ImportPath], _ = config.Check(strings.Fields(one.ImportPath)[0], files, parsed, info)
		for _, file := range parsed {
			if site, _ := locate(file.Pos()); isOwn && !printed[site.Path] {
				printed[site.Path] = true
				printCalls(file, info)
			}
		}
	}
}
