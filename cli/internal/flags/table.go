// Package flags parses GNU-style arguments by a table, and makes the help, the
// manual page and the completions from the same table.
package flags

import "iter"

// A Table is the command line of one program.
type Table struct {
	Program  string
	Tagline  string
	Synopsis string
	Overview string
	SeeAlso  string // in roff

	Examples, Environment [][2]string
	Topics                []Topic

	// Digits is the short flag that -NUM stands for, if any.
	Digits byte

	// Exact takes no shortened flag, and lets = stand between a short one and its value.
	Exact bool
	// InOrder takes all from the first operand on for operands.
	InOrder bool
}

// A Topic is a group of flags.
type Topic struct {
	Title string
	Flags []Flag
	Brief bool // the help gives their names only, and leaves out undocumented negations
}

// A Flag is a row of a Table.
type Flag struct {
	Short byte
	Long  string
	Alias string // another long name
	Help  string // empty for a flag that the documents leave out

	// Since is the release that brought the flag, from 0. A shortened flag means
	// the oldest that it fits, so no release changes what it meant before.
	Since int

	Value    string   // its name in the help; empty if the flag takes none
	Choices  []string // the values to offer
	Implicit string   // the value if none is attached, which makes it optional

	Set Setter // nil if all that matters is that the flag was given
}

// A Setter takes a flag's value.
type Setter func(value string) error

// Does returns the Setter of a flag that takes no value.
func Does(action func()) Setter {
	return func(string) error {
		action()
		return nil
	}
}

// Takes returns the Setter of a flag that takes any value.
func Takes(action func(value string)) Setter {
	return func(value string) error {
		action(value)
		return nil
	}
}

// Sets returns a Setter that gives a variable a fixed value.
func Sets[T any](variable *T, value T) Setter {
	return func(string) error {
		*variable = value
		return nil
	}
}

func (t *Table) all() iter.Seq[*Flag] {
	return func(yield func(*Flag) bool) {
		for _, topic := range t.Topics {
			for i := range topic.Flags {
				if !yield(&topic.Flags[i]) {
					return
				}
			}
		}
	}
}
