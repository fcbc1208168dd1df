package cli

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	urfave "github.com/urfave/cli/v2"
	"github.com/xrash/smetrics"
)

// parseArguments applies the flags in the order given, since a later one may
// override an earlier one.
func parseArguments(args []string) (*config, error) {
	n := normalizer{}
	for _, t := range flagTable() {
		for i := range t.flags {
			n.flags = append(n.flags, &t.flags[i])
		}
	}
	if err := n.normalize(args); err != nil {
		return nil, err
	}
	c := newConfig()
	c.given = n.given
	var refusal error // the library would bury it in wording of its own
	app := &urfave.App{
		Name: "spoor", HideHelp: true, HideVersion: true, Writer: io.Discard, ErrWriter: io.Discard,
		Action: func(ctx *urfave.Context) error {
			c.operands = ctx.Args().Slice()
			return nil
		},
	}
	for i, g := range n.given {
		if slices.ContainsFunc(n.given[:i], func(earlier given) bool { return earlier.flag == g.flag }) {
			continue
		}
		app.Flags = append(app.Flags, &urfave.GenericFlag{Name: libraryName(g.flag), Value: flagValue(func(value string) error {
			if refusal = g.apply(c, value); refusal != nil {
				refusal = fmt.Errorf("%s: %w", g.spelling, refusal)
			}
			return refusal
		})})
	}
	if err := app.Run(slices.Concat([]string{"spoor"}, n.words, []string{"--"}, n.operands)); err != nil {
		return nil, cmp.Or(refusal, err)
	}
	return c, nil
}

// libraryName keeps the library from answering --help in its own way.
func libraryName(f *flag) string { return "flag-" + f.long }

// A flagValue lets the library hand each value to its flag.
type flagValue func(value string) error

func (v flagValue) Set(value string) error { return v(value) }
func (v flagValue) String() string         { return "" }

func (f *flag) apply(c *config, value string) error {
	if f.long == "color" {
		value = colourSynonym(value)
	}
	if f.strict && !slices.Contains(f.choices, value) {
		return fmt.Errorf("invalid value %q (valid: %s)", value, strings.Join(f.choices, ", "))
	}
	if f.set == nil {
		return nil // all that matters is that it was given
	}
	return f.set(c, value)
}

// A normalizer rewrites GNU-style arguments in the one form that urfave/cli
// cannot mistake: each flag as --name=value, and all of them before the operands.
type normalizer struct {
	flags []*flag
	rest  []string

	given    []given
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

func (n *normalizer) add(f *flag, spelling, value string) {
	if g := (given{f, spelling}); !slices.Contains(n.given, g) {
		n.given = append(n.given, g)
	}
	n.words = append(n.words, "--"+libraryName(f)+"="+value)
}

// addWithNext takes the next argument as a flag's value, whatever it looks like.
func (n *normalizer) addWithNext(f *flag, spelling string) error {
	if len(n.rest) == 0 {
		return fmt.Errorf("%s needs a value: %s", spelling, cmp.Or(strings.Join(f.choices, ", "), f.value))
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
	case attached && f.value == "":
		return fmt.Errorf("%s takes no value, but was given %q", spelling, value)
	case attached:
		n.add(f, spelling, value)
	case f.value == "" || f.implicit != "":
		n.add(f, spelling, f.implicit)
	default:
		return n.addWithNext(f, spelling)
	}
	return nil
}

// byName finds a flag by its long name, or by a prefix that only it has.
func (n *normalizer) byName(name string) (*flag, error) {
	var found *flag
	var candidates []string
	for _, f := range n.flags {
		if name != "" && (name == f.long || name == f.alias) {
			return f, nil
		}
		if name != "" && (strings.HasPrefix(f.long, name) || strings.HasPrefix(f.alias, name)) {
			found, candidates = f, append(candidates, "--"+f.long)
		}
	}
	switch {
	case len(candidates) == 1:
		return found, nil
	case len(candidates) > 1:
		return nil, fmt.Errorf("flag %q is ambiguous (it could be %s)", "--"+name, strings.Join(candidates, ", "))
	}
	for _, f := range n.flags {
		if len(name) > 3 && len(name) < 40 && f.help != "" && smetrics.WagnerFischer(name, f.long, 1, 1, 1) <= 2 {
			return nil, fmt.Errorf("unknown flag %q (did you mean --%s?)", "--"+name, f.long)
		}
	}
	return nil, unknownFlag("--" + name)
}

func unknownFlag(spelling string) error {
	return fmt.Errorf("unknown flag %q (spoor --help lists the flags; -e goes before a pattern that starts with -)", spelling)
}

// cluster takes short flags that share a dash, as in -inA3.
func (n *normalizer) cluster(letters string) error {
	for letters != "" {
		if rest := strings.TrimLeft(letters, "0123456789"); rest != letters {
			digits := letters[:len(letters)-len(rest)]
			n.add(n.byLetter('C'), "-"+digits, digits)
			letters = rest
			continue
		}
		_, size := utf8.DecodeRuneInString(letters)
		f, spelling := n.byLetter(letters[0]), "-"+letters[:size]
		letters = letters[size:]
		switch {
		case f == nil:
			return unknownFlag(spelling)
		case f.value == "":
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

func (n *normalizer) byLetter(letter byte) *flag {
	if i := slices.IndexFunc(n.flags, func(f *flag) bool { return f.short == letter }); i >= 0 {
		return n.flags[i]
	}
	return nil
}
