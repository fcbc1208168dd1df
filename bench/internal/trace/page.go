package trace

import (
	"bytes"
	_ "embed"
	"html/template"
)

//go:embed page.html.tmpl
var pageTemplate string

// A pageStep is a Step with its explanation.
type pageStep struct {
	Step
	Outcome, Reason string
}

// HTML returns a self-contained page that goes through the search one
// look at a time.
func (t *Trace) HTML() ([]byte, error) {
	page, err := template.New("trace").Parse(pageTemplate)
	if err != nil {
		return nil, err
	}
	steps := make([]pageStep, len(t.Steps))
	for i, s := range t.Steps {
		steps[i] = pageStep{s, t.outcome(s), t.reason(s)}
	}
	var out bytes.Buffer
	err = page.Execute(&out, struct {
		Heading, Total, Unit string
		Tables               []table
		Text, Pattern        []string
		Steps                []pageStep
	}{t.heading(), t.total(), t.unit(), t.shownTables(), glyphs(t.Text), glyphs(t.Pattern), steps})
	return out.Bytes(), err
}
