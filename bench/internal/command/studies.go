package command

import (
	"strings"
	"time"

	"github.com/urfave/cli/v2"

	"github.com/spoor/spoor/bench/internal/study"
)

const alphabetHelp = "binary, dna, digits, ascii (33 to 126), bytes, or a range such as a-z"

func corpusCommand() studyCommand {
	lengths := axis{name: "pattern-lengths", usage: "the `LENGTHS` of the patterns to cut from the text (default: the powers of two from 2 to 1024 that fit)"}
	sample := axis{"sample", "search at most `BYTES` of each file", "4M", "1M"}
	return studyCommand{
		name: "corpus", usage: "compare the algorithms on your own files", operands: "FILE...", leastOperands: 1,
		description: "Finds every match of patterns that are cut from the text at seeded places, or given with -e\n" +
			"and -f. Go's bytes.Index always runs as the baseline.",
		trials: axis{"trials", "cut `N` patterns of each length, or search N times for a given one", "25", "7"},
		flags: []cli.Flag{
			lengths.flag(), sample.flag(),
			&cli.StringSliceFlag{Name: "e", Usage: "search for `PATTERN`", KeepSpace: true},
			&cli.StringSliceFlag{Name: "f", Usage: "search for each line of `FILE`", KeepSpace: true},
			&cli.BoolFlag{Name: "fasta", Usage: "search only the sequences of FASTA records, in either letter case", DisableDefaultText: true},
			&cli.BoolFlag{Name: "decompress", Usage: "look inside compressed files, as spoor --decompress does", DisableDefaultText: true},
		},
		design: func(s *settings, common study.Common) planner {
			return study.Corpus{
				Common: common, Files: distinct(s.Args().Slice()), Lengths: distinct(s.sizes(lengths)), Patterns: s.patterns(lengths),
				Sampling: study.Sampling{Limit: s.size(sample, study.LongestText), FASTA: s.Bool("fasta"), Decompress: s.Bool("decompress")},
			}
		},
	}
}

func factorsCommand() studyCommand {
	texts := axis{"text-lengths", "the `LENGTHS` of the texts", "1e3,1e4,1e5,1e6", "1e3,1e4"}
	patterns := axis{"pattern-lengths", "the `LENGTHS` of the patterns; each runs in texts over twice as long", "10,200,500", ""}
	positions := axis{"positions", "the `THIRDS` of the text to plant the pattern in", strings.Join(study.Positions(), ","), ""}
	alphabets := axis{"alphabets", "`ALPHABETS`: " + alphabetHelp, "digits,a-z,ascii", ""}
	pair := axis{name: "pair", usage: "the two algorithms `A,B` to set side by side (default: kmp,bm)"}
	return studyCommand{
		name: "factors", usage: "run the classic experiment: text length, pattern length, position, alphabet",
		description: "Plants a random pattern in a random text, and stops at the first match. Also counts KMP as\n" +
			"classroom code often does, without its mismatches on the first pattern byte.",
		trials: axis{"trials", "count `N` fresh texts in each cell", "100", "7"},
		flags:  []cli.Flag{texts.flag(), patterns.flag(), positions.flag(), alphabets.flag(), pair.flag()},
		design: func(s *settings, common study.Common) planner {
			return study.Factors{
				Common: common, TextLengths: distinct(s.sizes(texts)), PatternLengths: distinct(s.sizes(patterns)),
				Positions: distinct(s.words(positions)), Alphabets: distinct(s.words(alphabets)), Pair: s.words(pair),
			}
		},
	}
}

func scalingCommand() studyCommand {
	texts := axis{"text-lengths", "the `LENGTHS` of the texts", "2^5,2^8,2^11,2^14,2^17,2^20,2^23,2^26", "2^5,2^8,2^11,2^14,2^17,2^20"}
	patterns := axis{name: "pattern-lengths", usage: "the `LENGTHS` of the patterns: one for all texts, or one for each (default: 2 at 2^5, 3 at 2^8, and so on)"}
	alphabet := axis{"alphabet", "the `ALPHABET`: " + alphabetHelp, "A-F", ""}
	return studyCommand{
		name: "scaling", usage: "see how time and comparisons grow with the text",
		description: "Finds every match of a random pattern in random texts, and fits a slope on log-log axes.",
		trials:      axis{"trials", "count at least `N` fresh texts of each length", "15", "7"},
		flags:       []cli.Flag{texts.flag(), patterns.flag(), alphabet.flag()},
		design: func(s *settings, common study.Common) planner {
			return study.Scaling{Common: common, TextLengths: s.sizes(texts), PatternLengths: s.sizes(patterns), Alphabet: strings.Join(s.words(alphabet), ",")}
		},
	}
}

func worstCommand() studyCommand {
	inputs := axis{"inputs", "the `FAMILIES` of text and pattern", strings.Join(study.Families(), ","), ""}
	text := axis{"text-length", "the `LENGTH` of the texts", "2^17", "2^14"}
	patterns := axis{"pattern-lengths", "the `LENGTHS` of the patterns", "4,16,64,256,1024", "4,16,64,256"}
	return studyCommand{
		name: "worst", usage: "run each algorithm on the inputs that hurt it, beside its proven bound",
		description: "Finds every match in runs of one byte, periodic texts and the Fibonacci word.",
		trials:      axis{"trials", "search `N` times in each cell", "11", "7"},
		flags:       []cli.Flag{inputs.flag(), text.flag(), patterns.flag()},
		design: func(s *settings, common study.Common) planner {
			return study.Worst{Common: common, Families: distinct(s.words(inputs)), TextLength: s.size(text, study.LongestText), PatternLengths: distinct(s.sizes(patterns))}
		},
	}
}

func peersCommand() studyCommand {
	peers := axis{name: "peers", usage: "the `PROGRAMS` to run (default: whichever of " + strings.Join(study.PeerNames(), ", ") + " are installed)"}
	flags := []cli.Flag{
		peers.flag(),
		&cli.BoolFlag{Name: "lines", Usage: "count matching lines (-c), not matches", DisableDefaultText: true},
		&cli.DurationFlag{Name: "timeout", Usage: "give up if one run takes over `TIME`", Value: time.Minute},
	}
	programs := append([]string{"spoor"}, study.PeerNames()...)
	for _, name := range programs {
		flags = append(flags, &cli.StringFlag{Name: name, Usage: "the `PATH` of " + name, DefaultText: "beside spoor-bench, or on PATH"})
	}
	return studyCommand{
		name: "peers", usage: "time spoor against rg, ugrep and grep", operands: "FILE PATTERN...", leastOperands: 2,
		description: "Times whole processes that count a literal's matches, without overlaps, and checks that they\n" +
			"agree. Here --algo says which algorithms spoor runs with; the default is auto.",
		trials: axis{"trials", "run each program `N` times for each pattern", "15", "6"},
		flags:  flags,
		design: func(s *settings, common study.Common) planner {
			paths := map[string]string{}
			for _, name := range programs {
				paths[name] = s.String(name)
			}
			return study.Peers{
				Common: common, File: s.Args().First(), Patterns: distinct(s.Args().Tail()),
				Peers: distinct(s.words(peers)), Paths: paths, Lines: s.Bool("lines"), Timeout: s.Duration("timeout"),
			}
		},
	}
}
