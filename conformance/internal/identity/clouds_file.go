package identity

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/gophercloud/gophercloud/v2/openstack/config/clouds"
	"gopkg.in/yaml.v3"
)

// FromCloudsFile returns the user of a cloud in clouds.yaml, with what secure.yaml and the cloud's
// profile add. gophercloud's own reader is not used, because it drops auth_type and the paths of the
// certificates, which a failure's script needs.
//
// If the files have no password, it is taken from OS_PASSWORD, as OpenStack's tools take it. That
// is not done if OS_AUTH_URL shows the password to be another cloud's.
func FromCloudsFile(name string) (Credentials, error) {
	settings, path, err := readCloud(name)
	if err != nil {
		return Credentials{}, err
	}
	variable := ""
	auth, sourced := settings.AuthInfo, os.Getenv("OS_AUTH_URL")
	if auth.Password+auth.Token+auth.ApplicationCredentialSecret == "" && (sourced == "" || SameOrigin(sourced, auth.AuthURL)) {
		variable, auth.Password = string(Password), os.Getenv(string(Password))
	}
	who, err := fromSettings(settings)
	if err == nil {
		_, err = ParseURL(who.Cloud.Auth.AuthURL)
		if err != nil {
			err = fmt.Errorf("auth_url: %w", err)
		}
	}
	if err != nil {
		return Credentials{}, fmt.Errorf("the cloud %q in %s: %w", name, path, err)
	}
	who.Cloud.KeyVariable = variable
	return who, nil
}

// readCloud returns a cloud's settings, and the path of the clouds.yaml that has it.
func readCloud(name string) (_ clouds.Cloud, path string, _ error) {
	settings := clouds.Cloud{AuthInfo: &clouds.AuthInfo{}}
	main, err := readFile("OS_CLIENT_CONFIG_FILE", "clouds", searchPath())
	if err != nil {
		return settings, "", err
	}
	if main.path == "" {
		return settings, "", fmt.Errorf("there is no clouds.yaml in %s, and OS_CLIENT_CONFIG_FILE is not set", strings.Join(searchPath(), ", "))
	}
	if _, found := main.Clouds[name]; !found {
		known := cmp.Or(strings.Join(slices.Sorted(maps.Keys(main.Clouds)), ", "), "none")
		return settings, "", fmt.Errorf("%s has no cloud %q (it has: %s)", main.path, name, known)
	}
	folders := append([]string{filepath.Dir(main.path)}, searchPath()...)
	secure, err := readFile("OS_CLIENT_SECURE_FILE", "secure", folders)
	if err != nil {
		return settings, "", err
	}

	var own clouds.Cloud
	if err := main.decode(main.Clouds[name], &own); err != nil {
		return settings, "", err
	}
	if profile := cmp.Or(own.Profile, own.Cloud); profile != "" {
		public, err := readFile("", "clouds-public", folders)
		if err == nil {
			err = public.decode(public.Profiles[profile], &settings)
		}
		if err != nil {
			return settings, "", err
		}
	}
	// Each layer replaces only the settings that it has.
	err = cmp.Or(main.decode(main.Clouds[name], &settings), secure.decode(secure.Clouds[name], &settings))
	settings.AuthInfo = cmp.Or(settings.AuthInfo, &clouds.AuthInfo{})
	return settings, main.path, err
}

// searchPath returns the folders in which OpenStack's tools look for their files.
func searchPath() []string {
	home, _ := os.UserHomeDir() // Without a home, the other folders are still searched.
	return []string{".", filepath.Join(cmp.Or(os.Getenv("XDG_CONFIG_HOME"), filepath.Join(home, ".config")), "openstack"), "/etc/openstack"}
}

// cloudsFile is clouds.yaml, secure.yaml or clouds-public.yaml. Its path is "" if there is no such file.
type cloudsFile struct {
	path     string
	Clouds   map[string]yaml.Node `yaml:"clouds"`
	Profiles map[string]yaml.Node `yaml:"public-clouds"`
}

// readFile reads the file that the variable names, or else the first with this base name in the folders.
func readFile(variable, base string, folders []string) (cloudsFile, error) {
	if path := os.Getenv(variable); path != "" {
		file, err := readPath(path)
		if err != nil {
			return file, fmt.Errorf("%s: %w", variable, err)
		}
		return file, nil
	}
	for _, folder := range folders {
		for _, extension := range []string{".yaml", ".yml", ".json"} {
			if file, err := readPath(filepath.Join(folder, base+extension)); !errors.Is(err, fs.ErrNotExist) {
				return file, err
			}
		}
	}
	return cloudsFile{}, nil
}

func readPath(path string) (cloudsFile, error) {
	file := cloudsFile{path: path}
	content, err := os.ReadFile(path)
	if err != nil {
		return file, err
	}
	return file, file.explain(yaml.Unmarshal(content, &file))
}

func (f cloudsFile) decode(node yaml.Node, settings *clouds.Cloud) error {
	if node.IsZero() {
		return nil
	}
	return f.explain(node.Decode(settings))
}

// quotedValue matches where a YAML error repeats a value, which may be a password.
var quotedValue = regexp.MustCompile(" `.*`| '.*'")

func (f cloudsFile) explain(err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("%s: %s", f.path, quotedValue.ReplaceAllString(err.Error(), ""))
}
