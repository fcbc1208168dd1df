package output

import (
	"fmt"
	"sync"
	"time"

	"github.com/spoor/spoor/search"
)

// figures are ripgrep's statistics, of one file or of all.
type figures struct {
	elapsed                                            time.Duration
	searches, matching, bytes, printed, lines, matches int64
}

// A Tally sums the figures of all files, from any goroutine.
type Tally struct {
	mu sync.Mutex
	figures
}

// A counter keeps those of the file under way.
type counter struct {
	figures
	started  time.Time
	trailing int   // the lines from the one that reached the limit on
	reached  int64 // the end of the last line that was selected
}

func (c *counter) begin(out *Buffer, f *RipgrepFormat) {
	if *c = (counter{figures: figures{searches: 1, printed: -out.size()}}); f.Tally != nil {
		c.started = time.Now()
	}
}

func (c *counter) note(l *search.Line, f *RipgrepFormat) {
	if l.Selected {
		c.lines, c.reached = c.lines+1, l.Offset+int64(len(l.Whole()))
	}
	if c.lines >= f.Limit {
		c.trailing++
	}
}

func (c *counter) end(r *search.Result, out *Buffer, f *RipgrepFormat) figures {
	if f.Tally == nil || r.Input == nil {
		return figures{}
	}
	c.elapsed, c.matching, c.bytes, c.printed = time.Since(c.started), min(r.Count, 1), r.Bytes, c.printed+out.size()
	if r.Count == f.Limit && f.Limit > 0 && c.trailing > f.After || f.StopAtGap && r.Count > 0 {
		c.bytes = c.reached
	}
	t := f.Tally
	t.mu.Lock()
	defer t.mu.Unlock()
	t.figures = figures{t.elapsed + c.elapsed, t.searches + 1, t.matching + c.matching, t.bytes + c.bytes, t.printed + c.printed, t.lines + c.lines, t.matches + c.matches}
	return c.figures
}

// Counting returns a format that counts the matches in the lines it is given, and
// then has another print each file's summary. That gets them as its Count if they
// are wanted, and otherwise the lines.
func Counting(f RipgrepFormat, matchesWanted bool, summary Format) Format {
	return func(out *Buffer) Printer {
		c, print := &blocker{RipgrepFormat: f, findsMatches: true, emit: func(*block) {}}, summary(out)
		return func(r *search.Result) {
			if r.First {
				c.begin(out, &f)
			}
			if c.take(r); r.Last {
				c.end(r, out, &f)
			}
			if r.Last && matchesWanted && r.Count > 0 {
				defer func(lines int64) { r.Count = lines }(r.Count)
				r.Count = c.matches
			}
			print(r)
		}
	}
}

func seconds(d time.Duration) string { return fmt.Sprintf("%.6f", d.Seconds()) }

func (f figures) json() string {
	return fmt.Sprintf(`{"elapsed":{"secs":%d,"nanos":%d,"human":"%ss"},"searches":%d,"searches_with_match":%d,"bytes_searched":%d,"bytes_printed":%d,"matched_lines":%d,"matches":%d}`,
		f.elapsed/time.Second, f.elapsed%time.Second, seconds(f.elapsed), f.searches, f.matching, f.bytes, f.printed, f.lines, f.matches)
}

// JSON returns the message that sums up a search which took so long.
func (t *Tally) JSON(wall time.Duration) string {
	timed := func(d time.Duration) string {
		return fmt.Sprintf(`{"human":"%ss","nanos":%d,"secs":%d}`, seconds(d), d%time.Second, d/time.Second)
	}
	return fmt.Sprintf(`{"data":{"elapsed_total":%s,"stats":{"bytes_printed":%d,"bytes_searched":%d,"elapsed":%s,"matched_lines":%d,"matches":%d,"searches":%d,"searches_with_match":%d}},"type":"summary"}`+"\n",
		timed(wall), t.printed, t.bytes, timed(t.elapsed), t.lines, t.matches, t.searches, t.matching)
}

// Text returns the same for people.
func (t *Tally) Text(wall time.Duration) string {
	return fmt.Sprintf("\n%d matches\n%d matched lines\n%d files contained matches\n%d files searched\n%d bytes printed\n%d bytes searched\n%s seconds spent searching\n%s seconds total\n",
		t.matches, t.lines, t.matching, t.searches, t.printed, t.bytes, seconds(t.elapsed), seconds(wall))
}
