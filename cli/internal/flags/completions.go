package flags

import (
	"fmt"
	"strings"
)

func (t *Table) documented() (flags []Flag) {
	for _, topic := range t.Topics {
		for f := range topic.documented() {
			flags = append(flags, f)
		}
	}
	return flags
}

// spellings returns a flag's names, with their dashes.
func (f Flag) spellings() []string {
	if f.Short == 0 {
		return []string{"--" + f.Long}
	}
	return []string{"-" + string(f.Short), "--" + f.Long}
}

func (f Flag) takesFile() bool { return f.Value == "FILE" }

// named puts the name of the program into a script.
func (t *Table) named(script string) string { return strings.ReplaceAll(script, "PROGRAM", t.Program) }

// Bash returns the completions for that shell.
func (t *Table) Bash() string {
	var names []string
	var cases strings.Builder
	for _, f := range t.documented() {
		names = append(names, f.spellings()...)
		if f.Value == "" || f.takesFile() {
			continue
		}
		pattern := strings.Join(f.spellings(), "|") + "|--" + f.Long + "="
		if f.Implicit != "" {
			pattern = "--" + f.Long + "="
		}
		fmt.Fprintf(&cases, "        %s) words='%s' ;;\n", pattern, strings.Join(f.Choices, " "))
	}
	return t.named(`# bash completion for PROGRAM
_PROGRAM() {
    local current=${COMP_WORDS[COMP_CWORD]} flag=${COMP_WORDS[COMP_CWORD-1]} words
    # bash splits --flag=value into three words
    if [[ $current == = ]]; then
        flag+== current=
    elif [[ $flag == = ]]; then
        flag=${COMP_WORDS[COMP_CWORD-2]}=
    fi
    case $flag in
` + cases.String() + `        *)
            [[ $current == -* ]] || return 0
            words='` + strings.Join(names, " ") + `' ;;
    esac
    compopt +o default 2>/dev/null
    COMPREPLY=($(compgen -W "$words" -- "$current"))
}
complete -o default -F _PROGRAM PROGRAM
`)
}

// Zsh returns the completions for that shell.
func (t *Table) Zsh() string {
	quote := strings.NewReplacer("'", `'\''`, "[", `\[`, "]", `\]`, ":", `\:`).Replace
	var b strings.Builder
	b.WriteString("#compdef PROGRAM\n\n_PROGRAM() {\n  _arguments -s -S \\\n")
	for _, f := range t.documented() {
		action := " "
		switch {
		case f.takesFile():
			action = "_files"
		case f.Choices != nil:
			action = "(" + strings.Join(f.Choices, " ") + ")"
		}
		for _, name := range f.spellings() {
			attach, value := "", ":"+quote(f.Value)+":"+action
			switch {
			case f.Value == "":
				value = ""
			case f.Implicit != "":
				attach, value = "=-", ":"+value
			case len(name) == 2:
				attach = "+"
			default:
				attach = "="
			}
			fmt.Fprintf(&b, "    '*%s%s[%s]%s' \\\n", name, attach, quote(f.Help), value)
		}
	}
	b.WriteString(`    '*:pattern or path:_files'
}

# Autoloaded, this file is the function's body; sourced, it registers the function.
if [[ $funcstack[1] == _PROGRAM ]]; then
  _PROGRAM "$@"
else
  compdef _PROGRAM PROGRAM
fi
`)
	return t.named(b.String())
}

// Fish returns the completions for that shell.
func (t *Table) Fish() string {
	quote := strings.NewReplacer(`\`, `\\`, "'", `\'`).Replace
	var b strings.Builder
	b.WriteString("# fish completion for PROGRAM\n")
	for _, f := range t.documented() {
		b.WriteString("complete -c PROGRAM")
		if f.Short != 0 {
			fmt.Fprintf(&b, " -s %c", f.Short)
		}
		b.WriteString(" -l " + f.Long)
		switch {
		case f.takesFile():
			b.WriteString(" -r -F")
		case f.Implicit != "":
			b.WriteString(" -f")
		case f.Value != "":
			b.WriteString(" -x")
		}
		if f.Choices != nil {
			fmt.Fprintf(&b, " -a '%s'", strings.Join(f.Choices, " "))
		}
		fmt.Fprintf(&b, " -d '%s'\n", quote(f.Help))
	}
	return t.named(b.String())
}
