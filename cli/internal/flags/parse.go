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
	Spelling string
}

// Parse applies the flags in the order given, since a later one may override an
// earlier one. It returns each way that a flag was spelled, and the operands.
func (t *Table) Parse(args []string) (given []Given, operands []string, err error) {
	n := normalizer{Table: t}
	if err := n.normalize(args); err != nil || len(n.given) == 0 {
		return nil, n.operands, err
	}
	var refusal error // the library would bury it in wording of its own
	app := &urfave.App{
		Name: t.Program, HideHelp: true, HideVersion: true, Writer: io.Discard, ErrWriter: io.Discard,
		Action: func(*urfave.Context) error { return nil },
	}
	for i, g := range n.given {
		if g.Set == nil || slices.ContainsFunc(n.given[:i], func(earlier Given) bool { return earlier.Flag == g.Flag }) {
			continue
		}
		app.Flags = append(app.Flags, &libraryFlag{name: libraryName(g.Flag), set: func(value string) error {
			if refusal = g.Set(value); refusal != nil {
				refusal = fmt.Errorf("%s: %w", g.Spelling, refusal)
			}
			return refusal
		}})
	}
	if err := app.Run(append([]string{t.Program}, n.words...)); err != nil {
		return nil, nil, cmp.Or(refusal, err)
	}
	return n.given, n.operands, nil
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

// A normalizer rewrites GNU-style arguments in the one form that urfave/cli
// cannot mistake: each flag as --name=value, and the operands set aside.
type normalizer struct {
	*Table
	rest []string

	given    []Given
	words    []string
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
		default:
			n.operands = append(n.operands, arg)
		}
	}
	return err
}

func (n *normalizer) add(f *Flag, spelling, value string) {
	if g := (Given{f, spelling}); !slices.Contains(n.given, g) {
		n.given = append(n.given, g)
	}
	if f.Set != nil {
		n.words = append(n.words, "--"+libraryName(f)+"="+value)
	}
}

// addWithNext takes the next argument as a flag's value, whatever it looks like.
func (n *normalizer) addWithNext(f *Flag, spelling string) error {
	if len(n.rest) == 0 {
		return fmt.Errorf("%s needs a value: %s", spelling, cmp.Or(strings.Join(f.Choices, ", "), f.Value))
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
		return fmt.Errorf("%s takes no value, but was given %q", spelling, value)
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
		if name == "" || !strings.HasPrefix(f.Long, name) && !strings.HasPrefix(f.Alias, name) {
			continue
		}
		if name == f.Long || name == f.Alias {
			return f, nil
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
		return nil, fmt.Errorf("flag %q is ambiguous (it could be %s)", "--"+name, strings.Join(candidates, ", "))
	}
	for f := range n.all() {
		if len(name) > 3 && len(name) < 40 && f.Help != "" && smetrics.WagnerFischer(name, f.Long, 1, 1, 1) <= 2 {
			return nil, fmt.Errorf("unknown flag %q (did you mean --%s?)", "--"+name, f.Long)
		}
	}
	return nil, n.unknown("--" + name)
}

func (n *normalizer) unknown(spelling string) error {
	return fmt.Errorf("unknown flag %q (%s --help lists the flags; -e goes before a pattern that starts with -)", spelling, n.Program)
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
