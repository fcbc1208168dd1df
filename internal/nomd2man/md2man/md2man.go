// Package md2man keeps a Markdown parser out of spoor; go.mod puts it in place
// of the real package.
//
// urfave/cli imports that for App.ToMan, which spoor never calls, and the parser
// behind it compiles regular expressions at initialisation: a sixth of the time
// of a search in a small file. The library's build tag urfave_cli_no_docs does
// the same job, but a module cannot set a tag for go install.
package md2man

// Render is never reached: spoor writes its manual page from its own flag table.
func Render([]byte) []byte {
	panic("md2man is left out of this build")
}
