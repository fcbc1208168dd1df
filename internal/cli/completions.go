package cli

import (
	"fmt"
	"strings"
)

func documentedFlags() (flags []flag) {
	for _, t := range flagTable() {
		for f := range t.documented() {
			flags = append(flags, f)
		}
	}
	return flags
}

// spellings returns a flag's names, with their dashes.
func (f flag) spellings() []string {
	if f.short == 0 {
		return []string{"--" + f.long}
	}
	return []string{"-" + string(f.short), "--" + f.long}
}

func (f flag) takesFile() bool { return f.value == "FILE" }

func bashCompletion() string {
	var names []string
	var cases strings.Builder
	for _, f := range documentedFlags() {
		names = append(names, f.spellings()...)
		if f.value == "" || f.takesFile() {
			continue
		}
		pattern := strings.Join(f.spellings(), "|") + "|--" + f.long + "="
		if f.implicit != "" {
			pattern = "--" + f.long + "="
		}
		fmt.Fprintf(&cases, "        %s) words='%s' ;;\n", pattern, strings.Join(f.choices, " "))
	}
	return `# bash completion for spoor
_spoor() {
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
complete -o default -F _spoor spoor
`
}

func zshCompletion() string {
	quote := strings.NewReplacer("'", `'\''`, "[", `\[`, "]", `\]`, ":", `\:`).Replace
	var b strings.Builder
	b.WriteString("#compdef spoor\n\n_spoor() {\n  _arguments -s -S \\\n")
	for _, f := range documentedFlags() {
		action := " "
		switch {
		case f.takesFile():
			action = "_files"
		case f.choices != nil:
			action = "(" + strings.Join(f.choices, " ") + ")"
		}
		for _, name := range f.spellings() {
			attach, value := "", ":"+quote(f.value)+":"+action
			switch {
			case f.value == "":
				value = ""
			case f.implicit != "":
				attach, value = "=-", ":"+value
			case len(name) == 2:
				attach = "+"
			default:
				attach = "="
			}
			fmt.Fprintf(&b, "    '*%s%s[%s]%s' \\\n", name, attach, quote(f.help), value)
		}
	}
	b.WriteString(`    '*:pattern or path:_files'
}

# Autoloaded, this file is the function's body; sourced, it registers the function.
if [[ $funcstack[1] == _spoor ]]; then
  _spoor "$@"
else
  compdef _spoor spoor
fi
`)
	return b.String()
}

func fishCompletion() string {
	quote := strings.NewReplacer(`\`, `\\`, "'", `\'`).Replace
	var b strings.Builder
	b.WriteString("# fish completion for spoor\n")
	for _, f := range documentedFlags() {
		b.WriteString("complete -c spoor")
		if f.short != 0 {
			fmt.Fprintf(&b, " -s %c", f.short)
		}
		b.WriteString(" -l " + f.long)
		switch {
		case f.takesFile():
			b.WriteString(" -r -F")
		case f.implicit != "":
			b.WriteString(" -f")
		case f.value != "":
			b.WriteString(" -x")
		}
		if f.choices != nil {
			fmt.Fprintf(&b, " -a '%s'", strings.Join(f.choices, " "))
		}
		fmt.Fprintf(&b, " -d '%s'\n", quote(f.help))
	}
	return b.String()
}
