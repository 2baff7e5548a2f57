package folder

import (
	"bytes"
	"errors"
	"io"
	"regexp"
	"strconv"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
	"gopkg.in/yaml.v3"
)

// noBreakSpaceAsSyntax matches what a copy from a web page leaves in an indent or after a key.
// YAML would take it for part of the key, and fail on some later line.
var noBreakSpaceAsSyntax = regexp.MustCompile(`^[- ]*(\w+:)?\x{a0}`)

// parse returns the root node of a file that has one YAML document.
func parse(name string, content []byte) (*yaml.Node, error) {
	content, _, err := transform.Bytes(unicode.BOMOverride(transform.Nop), content)
	if err != nil {
		return nil, Position{name, 1}.Errorf("%w", err)
	}
	lines := strings.SplitAfter(strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(string(content)), "\n")
	for i, line := range lines {
		if !utf8.ValidString(line) || strings.ContainsAny(line, "\x00\ufffd") {
			return nil, Position{name, i + 1}.Errorf("this is not UTF-8 text: save the file as UTF-8")
		}
		if noBreakSpaceAsSyntax.MatchString(line) {
			return nil, Position{name, i + 1}.Errorf("this line has a no-break space where YAML needs an ordinary space")
		}
	}

	documents, err := parseLines(lines)
	switch {
	case err != nil:
		return nil, syntaxError(name, lines, err)
	case len(documents) == 0:
		return nil, Position{name, 1}.Errorf("the file is empty")
	case len(documents) > 1:
		return nil, Position{name, documents[1].Line}.Errorf("a second YAML document starts here: remove the --- before it")
	}
	return documents[0], nil
}

// parseLines returns the root nodes of the documents that are not empty.
func parseLines(lines []string) (roots []*yaml.Node, err error) {
	decoder := yaml.NewDecoder(bytes.NewBufferString(strings.Join(lines, "")))
	for {
		var document yaml.Node
		if err := decoder.Decode(&document); errors.Is(err, io.EOF) {
			return roots, nil
		} else if err != nil {
			return nil, err
		}
		if root := document.Content[0]; !isNull(root) {
			roots = append(roots, root)
		}
	}
}

func isNull(node *yaml.Node) bool { return node.ShortTag() == "!!null" }

// syntaxError finds the line of a syntax error. The YAML library gives the start of the enclosing
// block, or no line at all, so this parses more and more of the file until it gets the same error.
func syntaxError(name string, lines []string, err error) error {
	line, problem := splitYAMLError(err)
	for line = min(max(line, 1), len(lines)); line < len(lines); line++ {
		if _, err := parseLines(lines[:line]); err != nil {
			if _, found := splitYAMLError(err); found == problem {
				break
			}
		}
	}
	switch text := lines[line-1]; {
	case strings.HasPrefix(text, "```"):
		problem += " (remove the Markdown fence)"
	case strings.HasPrefix(strings.TrimLeft(text, " "), "\t"):
		problem += " (indent with spaces, not tabs)"
	case strings.Count(text, ": ") > 1 && !strings.Contains(text, "{"):
		problem += ` (put quotes around text that has ": " in it)`
	}
	return Position{name, line}.Errorf("this is not valid YAML: %s", problem)
}

var yamlErrorPrefix = regexp.MustCompile(`^yaml: (?:unmarshal errors:\s*)?(?:line (\d+): )?`)

// splitYAMLError returns the line that an error of the YAML library names, or 0, and its message.
func splitYAMLError(err error) (line int, problem string) {
	match := yamlErrorPrefix.FindStringSubmatch(err.Error())
	if match == nil {
		return 0, err.Error()
	}
	line, _ = strconv.Atoi(match[1]) // It is 0 if there is no line.
	return line, strings.TrimPrefix(err.Error(), match[0])
}
