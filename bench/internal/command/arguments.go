package command

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/spoor/spoor/bench/internal/study"
)

// flagsFirst moves a command's flags before its operands, because the parser
// stops at the first operand.
func flagsFirst(app *cli.App, args []string) ([]string, error) {
	if len(args) < 2 || app.Command(args[1]) == nil {
		return args, nil
	}
	command, ordered := app.Command(args[1]), slices.Clone(args[:2])
	var operands []string
	for rest := args[2:]; len(rest) > 0; rest = rest[1:] {
		word := rest[0]
		if word == "--" {
			operands = append(operands, rest[1:]...)
			break
		}
		if len(word) < 2 || word[0] != '-' {
			operands = append(operands, word)
			continue
		}
		name, _, hasValue := strings.Cut(strings.TrimLeft(word, "-"), "=")
		if name == "h" || name == "help" {
			return append(args[:2:2], "--help"), nil
		}
		i := slices.IndexFunc(command.Flags, func(f cli.Flag) bool { return slices.Contains(f.Names(), name) })
		if i < 0 {
			return nil, fmt.Errorf("unknown flag %q (see spoor-bench %s --help)", word, command.Name)
		}
		ordered = append(ordered, word)
		if _, isSwitch := command.Flags[i].(*cli.BoolFlag); !isSwitch && !hasValue {
			if rest = rest[1:]; len(rest) == 0 {
				return nil, fmt.Errorf("%s needs a value", word)
			}
			ordered = append(ordered, rest[0])
		}
	}
	return slices.Concat(ordered, []string{"--"}, operands), nil
}

// An axis is a flag whose default is smaller under --quick.
type axis struct {
	name, usage string
	full, quick string
}

func (a axis) flag() cli.Flag {
	defaults := a.full
	if a.quick != "" {
		defaults += "; with --quick " + a.quick
	}
	return &cli.StringFlag{Name: a.name, Usage: a.usage, DefaultText: defaults}
}

// settings reads the flags of a command. It keeps the first error, so that a
// study's parameters can be filled in one expression.
type settings struct {
	*cli.Context
	err error
}

func (s *settings) fail(err error) {
	if s.err == nil {
		s.err = err
	}
}

// words returns the comma-separated values of an axis.
func (s *settings) words(a axis) []string {
	value := a.full
	if s.IsSet(a.name) {
		if value = s.String(a.name); value == "" {
			s.fail(fmt.Errorf("--%s is empty", a.name))
		}
	} else if s.Bool("quick") && a.quick != "" {
		value = a.quick
	}
	if value == "" {
		return nil
	}
	return strings.Split(strings.ReplaceAll(value, ", ", ","), ",")
}

func (s *settings) sizes(a axis) (sizes []int) {
	for _, word := range s.words(a) {
		sizes = append(sizes, s.parseSize(a, word, study.LongestText))
	}
	return sizes
}

// size returns the one number that an axis takes.
func (s *settings) size(a axis, most int) int {
	return s.parseSize(a, strings.Join(s.words(a), ","), most)
}

func (s *settings) parseSize(a axis, word string, most int) int {
	size, err := evaluate(word)
	if err != nil || size != math.Trunc(size) || size < 1 || size > float64(most) {
		s.fail(fmt.Errorf("--%s: %q is not a whole number from 1 to %d (as in 500, 1e4, 2^10 or 4K)", a.name, word, most))
		return 1
	}
	return int(size)
}

// evaluate reads a number, a power, or a number with the suffix K, M or G.
func evaluate(word string) (float64, error) {
	word, scale := strings.ToUpper(word), 1.0
	for i, suffix := range []string{"K", "M", "G"} {
		if number, ok := strings.CutSuffix(word, suffix); ok {
			word, scale = number, math.Pow(1024, float64(i+1))
		}
	}
	base, exponent, isPower := strings.Cut(word, "^")
	x, err := strconv.ParseFloat(base, 64)
	if err != nil || !isPower {
		return x * scale, err
	}
	power, err := strconv.ParseUint(exponent, 10, 8)
	return math.Pow(x, float64(power)) * scale, err
}

// distinct drops repeats, which would be measured twice and drawn as one.
func distinct[T comparable](values []T) (kept []T) {
	seen := map[T]bool{}
	for _, v := range values {
		if !seen[v] {
			seen[v], kept = true, append(kept, v)
		}
	}
	return kept
}

// checkOperands takes a most of -1 for no limit.
func checkOperands(c *cli.Context, least, most int) error {
	switch {
	case c.NArg() < least:
		return fmt.Errorf("usage: spoor-bench %s [flags] %s", c.Command.Name, c.Command.ArgsUsage)
	case most >= 0 && c.NArg() > most:
		return fmt.Errorf("%s: unexpected operand %q", c.Command.Name, c.Args().Get(most))
	}
	return nil
}
