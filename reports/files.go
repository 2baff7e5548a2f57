package reports

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"path/filepath"
)

var files = []struct {
	name  string
	write func(*Report, io.Writer) error
}{
	{"report.json", (*Report).writeJSON},
	{"junit.xml", (*Report).writeJUnit},
}

// Save writes every rendering of the report into dir, which it makes if need be.
func (r *Report) Save(dir string) error {
	if err := os.MkdirAll(dir, 0o755); err != nil {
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
	return encoder.Encode(r)
}
