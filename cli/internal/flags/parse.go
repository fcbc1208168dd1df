package flags

import (
	"cmp"
	"flag"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	urfave "github.com/urfave/cli/v2"
	"github.com/xrash/smetrics"
)

// A Given is a flag that was among the arguments.
type Given struct {
	*Flag
	Spelling, Argument string
}

// A Mistake is a kind of Error.
type Mistake uint8

// The mistakes.
const (
	Unknown Mistake = iota
	Ambiguous
	NoValue
	NeedlessValue
	BadValue
)

// An Error is a flag that cannot be taken, so that a dialect can word that in its own way.
type Error struct {
	Mistake
	Spelling string
	text     string

	// Of a BadValue: the flag, and what its Setter said.
	Given Given
	Cause error
}

func (e *Error) Error() string { return e.text }

func mistake(m Mistake, spelling, text string) error {
	return &Error{Mistake: m, Spelling: spelling, text: text}
}

// Read sorts arguments into flags and operands.
func (t *Table) Read(args []string) (given []Given, operands []string, err error) {
	n := normalizer{Table: t}
	err = n.normalize(args)
	return n.given, n.operands, err
}

// Apply sets flags in the order given, since a later one may override an earlier one.
func (t *Table) Apply(given []Given) error {
	var refusal error // the library would bury it in wording of its own
	app := &urfave.App{
		Name: t.Program, HideHelp: true, HideVersion: true, Writer: io.Discard, ErrWriter: io.Discard,
		Action: func(*urfave.Context) error { return nil },
	}
	words := []string{t.Program}
	var known []*Flag
	for _, g := range given {
		if g.Set == nil {
			continue
		}
		if words = append(words, "--"+libraryName(g.Flag)+"="+g.Argument); slices.Contains(known, g.Flag) {
			continue
		}
		known = append(known, g.Flag)
		app.Flags = append(app.Flags, &libraryFlag{name: libraryName(g.Flag), set: func(value string) error {
			if err := g.Set(value); err != nil {
				refusal = &Error{BadValue, g.Spelling, g.Spelling + ": " + err.Error(), Given{g.Flag, g.Spelling, value}, err}
			}
			return refusal
		}})
	}
	if len(known) == 0 {
		return nil
	}
	err := app.Run(words)
	return cmp.Or(refusal, err)
}

// libraryName keeps the library from answering --help in its own way.
func libraryName(f *Flag) string { return "flag-" + f.Long }

// A libraryFlag lets the library hand each value to its flag. The library's own
// kinds run a regular expression over every name, which shows in the start-up.
type libraryFlag struct {
	name string
	set  Setter
}

func (f *libraryFlag) Apply(set *flag.FlagSet) error {
	set.Func(f.name, "", f.set)
	return nil
}

func (f *libraryFlag) Names() []string { return []string{f.name} }
func (f *libraryFlag) IsSet() bool     { return true }
func (f *libraryFlag) String() string  { return f.name }

// A normalizer reads GNU-style arguments, so that urfave/cli can be given the one
// form that it cannot mistake: each flag as --name=value, and no operands.
type normalizer struct {
	*Table
	rest []string

	given    []Given
	operands []string
}

func (n *normalizer) normalize(args []string) (err error) {
	for n.rest = args; len(n.rest) > 0 && err == nil; {
		arg := n.rest[0]
		n.rest = n.rest[1:]
		switch {
		case arg == "--":
			n.operands, n.rest = append(n.operands, n.rest...), nil
		case strings.HasPrefix(arg, "--"):
			err = n.long(arg)
		case strings.HasPrefix(arg, "-") && arg != "-":
			err = n.cluster(arg[1:])
		case n.InOrder:
			n.operands, n.rest = append(append(n.operands, arg), n.rest...), nil
		default:
			n.operands = append(n.operands, arg)
		}
	}
	return err
}

func (n *normalizer) add(f *Flag, spelling, value string) {
	n.given = append(n.given, Given{f, spelling, value})
}

// addWithNext takes the next argument as a flag's value, whatever it looks like.
func (n *normalizer) addWithNext(f *Flag, spelling string) error {
	if len(n.rest) == 0 {
		return mistake(NoValue, spelling, spelling+" needs a value: "+cmp.Or(strings.Join(f.Choices, ", "), f.Value))
	}
	n.add(f, spelling, n.rest[0])
	n.rest = n.rest[1:]
	return nil
}

func (n *normalizer) long(arg string) error {
	spelling, value, attached := strings.Cut(arg, "=")
	f, err := n.byName(spelling[2:])
	switch {
	case err != nil:
		return err
	case attached && f.Value == "":
		return mistake(NeedlessValue, spelling, fmt.Sprintf("%s takes no value, but was given %q", spelling, value))
	case attached:
		n.add(f, spelling, value)
	case f.Value == "" || f.Implicit != "":
		n.add(f, spelling, f.Implicit)
	default:
		return n.addWithNext(f, spelling)
	}
	return nil
}

// byName finds a flag by its long name, or by a prefix that no flag as old has.
func (n *normalizer) byName(name string) (*Flag, error) {
	var oldest []*Flag
	var candidates []string
	for f := range n.all() {
		if name == "" || len(f.Long) == 1 || !strings.HasPrefix(f.Long, name) && !strings.HasPrefix(f.Alias, name) {
			continue
		}
		if name == f.Long || name == f.Alias {
			return f, nil
		}
		if n.Exact {
			continue
		}
		candidates = append(candidates, "--"+f.Long)
		if len(oldest) == 0 || f.Since < oldest[0].Since {
			oldest = []*Flag{f}
		} else if f.Since == oldest[0].Since {
			oldest = append(oldest, f)
		}
	}
	switch {
	case len(oldest) == 1:
		return oldest[0], nil
	case len(oldest) > 1:
		return nil, mistake(Ambiguous, "--"+name, fmt.Sprintf("flag %q is ambiguous (it could be %s)", "--"+name, strings.Join(candidates, ", ")))
	}
	for f := range n.all() {
		if len(name) > 3 && len(name) < 40 && f.Help != "" && smetrics.WagnerFischer(name, f.Long, 1, 1, 1) <= 2 {
			return nil, mistake(Unknown, "--"+name, fmt.Sprintf("unknown flag %q (did you mean --%s?)", "--"+name, f.Long))
		}
	}
	return nil, n.unknown("--" + name)
}

func (n *normalizer) unknown(spelling string) error {
	return mistake(Unknown, spelling, fmt.Sprintf("unknown flag %q (%s --help lists the flags; -e goes before a pattern that starts with -)", spelling, n.Program))
}

// cluster takes short flags that share a dash, as in -inA3.
func (n *normalizer) cluster(letters string) error {
	for letters != "" {
		if rest := strings.TrimLeft(letters, "0123456789"); rest != letters && n.Digits != 0 {
			digits := letters[:len(letters)-len(rest)]
			n.add(n.byLetter(n.Digits), "-"+digits, digits)
			letters = rest
			continue
		}
		_, size := utf8.DecodeRuneInString(letters)
		f, spelling := n.byLetter(letters[0]), "-"+letters[:size]
		letters = letters[size:]
		switch {
		case f == nil:
			return n.unknown(spelling)
		case f.Value == "":
			n.add(f, spelling, "")
		case letters == "":
			return n.addWithNext(f, spelling)
		case n.Exact:
			n.add(f, spelling, strings.TrimPrefix(letters, "="))
			return nil
		default:
			n.add(f, spelling, letters)
			return nil
		}
	}
	return nil
}

func (n *normalizer) byLetter(letter byte) *Flag {
	for f := range n.all() {
		if f.Short == letter {
			return f
		}
	}
	return nil
}
