package reports

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"time"
)

var files = []struct {
	name  string
	write func(*Report, io.Writer) error
}{
	{"report.json", (*Report).writeJSON},
	{"junit.xml", (*Report).writeJUnit},
	{"summary.md", (*Report).writeSummary},
	{"report.html", (*Report).writeHTML},
	{"badge.svg", (*Report).writeBadge},
}

// Save writes every rendering of the report into dir, which it makes if need be.
func (r *Report) Save(dir string) error {
	if err := os.MkdirAll(dir, 0o755); err != nil {
		return err
	}
	if err := Clear(dir); err != nil {
		return err
	}
	if err := r.saveBodies(filepath.Join(dir, BodyDir)); err != nil {
		return err
	}
	for _, file := range files {
		var content bytes.Buffer
		if err := file.write(r, &content); err != nil {
			return fmt.Errorf("rendering %s: %w", file.name, err)
		}
		if err := os.WriteFile(filepath.Join(dir, file.name), content.Bytes(), 0o644); err != nil {
			return err
		}
	}
	return nil
}

var bodyName = regexp.MustCompile(`^[0-9a-f]{16}$`)

// Clear removes from dir what [Report.Save] wrote there, and nothing else.
func Clear(dir string) error {
	var paths []string
	for _, file := range files {
		paths = append(paths, filepath.Join(dir, file.name))
	}
	bodies, _ := os.ReadDir(filepath.Join(dir, BodyDir)) // there may be none
	for _, body := range bodies {
		if bodyName.MatchString(body.Name()) {
			paths = append(paths, filepath.Join(dir, BodyDir, body.Name()))
		}
	}
	for _, path := range paths {
		if err := os.Remove(path); err != nil && !errors.Is(err, os.ErrNotExist) {
			return err
		}
	}
	return nil
}

// saveBodies writes the request bodies into dir, and removes their data from the report.
func (r *Report) saveBodies(dir string) error {
	for _, result := range r.Results {
		for i, file := range result.Files {
			if file.Data == nil || !bodyName.MatchString(file.Name) {
				continue
			}
			if err := errors.Join(os.MkdirAll(dir, 0o755), os.WriteFile(filepath.Join(dir, file.Name), file.Data, 0o644)); err != nil {
				return err
			}
			result.Files[i].Data = nil
		}
	}
	return nil
}

// Compact returns the report as JSON with one result to a line. Apart from the date, it omits
// whatever differs between two runs with the same outcome.
func (r *Report) Compact() ([]byte, error) {
	head := Report{
		Verdict: r.Verdict, Reason: r.Reason, Suite: r.Suite, Description: r.Description, Server: r.Server, Profile: r.Profile,
		CustomProfile: r.CustomProfile, Started: r.Started.Truncate(24 * time.Hour), Seed: r.Seed, Totals: r.Totals, Results: []Result{},
	}
	encoded, err := json.Marshal(head)
	var lines [][]byte
	for _, result := range r.Results {
		short := Result{ID: result.ID, Requirement: result.Requirement, Level: result.Level, Status: result.Status, Known: result.Known, Cause: result.Symptom()}
		if result.Status == Skip {
			short.Message, short.Blocked = result.Message, result.Blocked
		}
		line, lineErr := json.Marshal(short)
		lines = append(lines, line)
		err = errors.Join(err, lineErr)
	}
	results := slices.Concat([]byte(`"results":[`+"\n"), bytes.Join(lines, []byte(",\n")), []byte("\n]"))
	return append(bytes.Replace(encoded, []byte(`"results":[]`), results, 1), '\n'), err
}

// Read loads a report.json.
func Read(path string) (*Report, error) {
	content, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	var r Report
	if err := json.Unmarshal(content, &r); err != nil {
		return nil, fmt.Errorf("%s is not a report.json: %w", path, err)
	}
	if r.Verdict == "" {
		return nil, fmt.Errorf("%s is not a report.json: it has no verdict", path)
	}
	return &r, nil
}

func (r *Report) writeJSON(w io.Writer) error {
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	return encoder.Encode(r.withCauses())
}
