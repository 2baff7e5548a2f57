package cli

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/pithos-api/pithos/reports"
)

// annotationLimit is how many annotations of one level GitHub shows for a step.
const annotationLimit = 10

type annotateCommand struct {
	Report   string `arg:"" name:"report.json" help:"A run's report."`
	Baseline string `placeholder:"FILE" help:"The run's baseline, as a path in the repository. Its stale lines are then marked in place."`
}

func (c *annotateCommand) Run(out io.Writer) error {
	report, err := reports.Read(c.Report)
	if err != nil {
		return err
	}
	all := c.annotations(report)
	for _, level := range []annotationLevel{errorLevel, warningLevel} {
		shown := slices.DeleteFunc(slices.Clone(all), func(a annotation) bool { return a.level != level })
		if len(shown) > annotationLimit {
			rest := fmt.Sprintf("The reports have %d more %ss.", len(shown)-annotationLimit+1, level)
			shown = append(shown[:annotationLimit-1], annotation{level: level, title: "And more", message: rest})
		}
		for _, a := range shown {
			if _, err := fmt.Fprintln(out, a); err != nil {
				return err
			}
		}
	}
	return nil
}

// annotations returns the most important first: why the run stopped, the causes, and the baseline's stale lines.
func (c *annotateCommand) annotations(report *reports.Report) (all []annotation) {
	if report.Verdict == reports.NotJudged {
		all = append(all, annotation{level: errorLevel, title: "The server could not be judged", message: report.Reason})
	} else if report.Reason != "" {
		all = append(all, annotation{level: errorLevel, title: "The run stopped early", message: report.Reason})
	}
	for _, cause := range report.Causes {
		i := slices.IndexFunc(report.Results, func(r reports.Result) bool { return r.ID == cause.Example })
		if i >= 0 && report.Results[i].Requirement != reports.BaselineRequirement {
			all = append(all, causeAnnotation(cause, report.Results[i]))
		}
	}
	for _, result := range report.Results {
		if result.Requirement == reports.BaselineRequirement {
			stale := annotation{level: errorLevel, title: "The baseline is out of date", message: result.Message}
			if _, err := fmt.Sscanf(result.Message, "line %d:", &stale.line); err == nil {
				stale.file = strings.TrimPrefix(c.Baseline, "./")
			}
			all = append(all, stale)
		}
	}
	if len(report.Leftovers) > 0 {
		left := annotation{level: warningLevel, title: "The run left something in the account", message: report.Leftovers[0]}
		all = slices.Insert(all, 0, left)
	}
	return all
}

func causeAnnotation(cause reports.Cause, example reports.Result) annotation {
	t := cause.Totals
	a := annotation{level: errorLevel, title: cause.Symptom}
	if t.Fail+t.Error == 0 {
		a.level = warningLevel
	}
	id := example.ID
	if others := t.Fail + t.Error + t.Warn + t.Skip - 1; others > 0 {
		id += fmt.Sprintf(", and %d more", others)
	}
	lines := []string{id, string(example.Level) + ": " + example.Text, example.Headline()}
	if cause.Hint != "" {
		lines = append(lines, "Hint: "+cause.Hint)
	}
	if example.Rerun != "" {
		lines = append(lines, "Rerun: "+example.Rerun)
	}
	a.message = strings.Join(lines, "\n")
	return a
}

type annotationLevel string

const (
	errorLevel   annotationLevel = "error"
	warningLevel annotationLevel = "warning"
)

type annotation struct {
	level          annotationLevel
	title, message string

	// file and line are optional.
	file string
	line int
}

// These escape whatever would end a workflow command, or one of its properties.
var (
	messageEscaper  = strings.NewReplacer("%", "%25", "\r", "%0D", "\n", "%0A")
	propertyEscaper = strings.NewReplacer("%", "%25", "\r", "%0D", "\n", "%0A", ":", "%3A", ",", "%2C")
)

// String returns the annotation as a workflow command.
func (a annotation) String() string {
	properties := "title=" + propertyEscaper.Replace(a.title)
	if a.file != "" {
		properties += fmt.Sprintf(",file=%s,line=%d", propertyEscaper.Replace(a.file), a.line)
	}
	return fmt.Sprintf("::%s %s::%s", a.level, properties, messageEscaper.Replace(cmp.Or(a.message, a.title)))
}
