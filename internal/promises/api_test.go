// Package promises holds the Go API to what its releases gave users. Each has
// a listing in testdata, named after its commit, which never changes.
package promises

import (
	"flag"
	"fmt"
	"go/importer"
	"go/token"
	"go/types"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

const module = "github.com/spoor/spoor/"

var (
	tree   = flag.String("tree", "../..", "the source tree to list")
	record = flag.String("record", "", "write the tree's API to this file, as that of a release")
)

func TestReleasedAPIStillHolds(t *testing.T) {
	today := listAPI(t)
	if *record != "" {
		if err := os.WriteFile(*record, []byte(strings.Join(today, "\n")+"\n"), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	for _, line := range released(t) {
		if !slices.Contains(today, line) {
			t.Errorf("gone or changed: %s", line)
		}
	}
}

// released returns the lines of all releases' listings.
func released(t *testing.T) (lines []string) {
	t.Helper()
	paths, _ := filepath.Glob("testdata/*.api") // the pattern is valid
	for _, path := range paths {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		lines = append(lines, strings.FieldsFunc(string(text), func(r rune) bool { return r == '\n' || r == '\r' })...)
	}
	if len(lines) == 0 {
		t.Fatal("testdata has no listing")
	}
	return lines
}

// listAPI returns a line for each thing that a program could depend on.
func listAPI(t *testing.T) []string {
	packages := load(t)
	l := lister{oldNames: map[string]string{}}
	// A type that has moved goes by the name of the alias that it left behind.
	for _, p := range packages {
		for _, name := range p.Scope().Names() {
			if alias, ok := p.Scope().Lookup(name).Type().(*types.Alias); ok && token.IsExported(name) {
				l.oldNames[types.TypeString(types.Unalias(alias), (*types.Package).Name)] = p.Name() + "." + name
			}
		}
	}
	for _, p := range packages {
		for _, name := range p.Scope().Names() {
			if token.IsExported(name) {
				l.object(strings.TrimPrefix(p.Path(), module)+"."+name, p.Scope().Lookup(name))
			}
		}
	}
	return l.lines
}

func load(t *testing.T) (packages []*types.Package) {
	list := exec.Command("go", "list", "-export", "-deps", "-f", "{{.ImportPath}} {{.Export}}", "./algos/...", "./search/...", "./walk/...", "./bench")
	list.Dir, list.Stderr = *tree, os.Stderr
	out, err := list.Output()
	if err != nil {
		t.Fatal(err)
	}
	exports := map[string]string{}
	from := importer.ForCompiler(token.NewFileSet(), "gc", func(path string) (io.ReadCloser, error) { return os.Open(exports[path]) })
	for line := range strings.Lines(string(out)) {
		path, export, _ := strings.Cut(strings.TrimSpace(line), " ")
		exports[path] = export
		if strings.HasPrefix(path, module) && !strings.Contains(path, "/internal/") {
			p, err := from.Import(path)
			if err != nil {
				t.Fatal(err)
			}
			packages = append(packages, p)
		}
	}
	return packages
}

type lister struct {
	oldNames map[string]string
	lines    []string
}

func (l *lister) add(name, what string) {
	for moved, old := range l.oldNames {
		what = strings.ReplaceAll(what, moved, old)
	}
	l.lines = append(l.lines, name+" "+what)
}

func (l *lister) object(name string, o types.Object) {
	switch o := o.(type) {
	case *types.Const:
		l.add(name, fmt.Sprintf("const %s = %s", spell(o.Type()), o.Val()))
	case *types.Var:
		l.add(name, "var "+spell(o.Type()))
	case *types.Func:
		l.add(name, spell(o.Type()))
	case *types.TypeName:
		l.namedType(name, types.Unalias(o.Type()))
	}
}

func (l *lister) namedType(name string, t types.Type) {
	if types.Comparable(t) {
		l.add(name, "comparable")
	}
	if _, isStruct := t.Underlying().(*types.Struct); !isStruct {
		l.add(name, "type "+spell(t.Underlying())) // an interface whole, since a new method breaks its implementers
	}
	l.fields(name, t)
	values := types.NewMethodSet(t)
	for m := range types.NewMethodSet(types.NewPointer(t)).Methods() {
		if !m.Obj().Exported() {
			continue
		}
		l.add(name+"."+m.Obj().Name(), spell(m.Type()))
		if values.Lookup(m.Obj().Pkg(), m.Obj().Name()) != nil {
			l.add(name+"."+m.Obj().Name(), "takes a value")
		}
	}
}

func (l *lister) fields(name string, t types.Type) {
	if s, ok := t.Underlying().(*types.Struct); ok {
		for f := range s.Fields() {
			if f.Exported() {
				l.add(name+"."+f.Name(), "field "+spell(f.Type()))
			}
		}
	}
}

// spell writes a type without the names of parameters, which may change.
func spell(t types.Type) string {
	switch t := t.(type) {
	case *types.Signature:
		list := func(tuple *types.Tuple) (parts []string) {
			for v := range tuple.Variables() {
				parts = append(parts, spell(v.Type()))
			}
			return parts
		}
		dots := ""
		if t.Variadic() {
			dots = "..."
		}
		return fmt.Sprintf("func(%s%s) (%s)", strings.Join(list(t.Params()), ", "), dots, strings.Join(list(t.Results()), ", "))
	case *types.Interface:
		var methods []string
		for m := range t.Methods() {
			methods = append(methods, m.Name()+" "+spell(m.Type()))
		}
		return "interface{" + strings.Join(methods, "; ") + "}"
	}
	return types.TypeString(t, (*types.Package).Name)
}
