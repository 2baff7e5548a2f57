version: "2"

run:
  build-tags: [browser, deployment]

linters:
  default: standard
  enable:
    - bodyclose
    - containedctx
    - copyloopvar
    - depguard
    - errorlint
    - exhaustive
    - ginkgolinter
    - gocritic
    - gosec
    - intrange
    - misspell
    - modernize
    - nolintlint
    - revive
    - unconvert
    - unparam
    - usetesting
  settings:
    depguard:
      rules:
        # A parser shared by the suite and the server would agree with itself when wrong.
        suite:
          files: ['**/conformance/**', '!$test']
          deny:
            - {pkg: github.com/pithos-api/pithos/reference, desc: the suite meets the server only over a socket}
        suite-tests:
          files: ['**/conformance/**']
          deny:
            - {pkg: github.com/pithos-api/pithos/reference/internal, desc: tests start the server through its public API}
        shared:
          files: ['**/spec/**', '**/reports/**', '**/fixtures/**']
          deny:
            - {pkg: github.com/pithos-api/pithos/reference, desc: what the suite imports must not lead to the server}
            - {pkg: github.com/pithos-api/pithos/conformance, desc: the suite imports these packages}
        server:
          files: ['**/reference/**']
          list-mode: lax
          allow: [github.com/pithos-api/pithos/spec/profiles] # their text, to serve
          deny:
            - {pkg: github.com/pithos-api/pithos/conformance, desc: the server shares no code with the suite}
            - {pkg: github.com/pithos-api/pithos/spec, desc: the server does not read its behaviour from the spec}
            - {pkg: github.com/pithos-api/pithos/reports, desc: the server shares no code with the suite}
            - {pkg: github.com/pithos-api/pithos/fixtures, desc: the server shares no code with the suite}
        # The server's imports point down the list in reference/architecture.md.
        fasthttp:
          files: ['$all', '!**/reference/internal/exchange/**', '!**/reference/bench/**']
          deny:
            - {pkg: github.com/valyala/fasthttp, desc: package exchange holds every workaround for fasthttp}
        below-middleware:
          files: ['**/reference/internal/**', '!**/site/**', '!**/console/**', '!**/control/**', '!**/quirks/**', '!**/seed/**']
          deny:
            - {pkg: github.com/pithos-api/pithos/reference/internal/site, desc: middleware wraps the API and is unknown to it}
            - {pkg: github.com/pithos-api/pithos/reference/internal/console, desc: middleware wraps the API and is unknown to it}
            - {pkg: github.com/pithos-api/pithos/reference/internal/control, desc: middleware wraps the API and is unknown to it}
            - {pkg: github.com/pithos-api/pithos/reference/internal/quirks, desc: middleware wraps the API and is unknown to it}
            - {pkg: github.com/pithos-api/pithos/reference/internal/seed, desc: middleware wraps the API and is unknown to it}
        extensions:
          files: ['**/reference/internal/pithos/**', '**/reference/internal/swift/**', '**/reference/internal/identity/**']
          list-mode: lax
          allow: [github.com/pithos-api/pithos/reference/internal/swift/internal, github.com/pithos-api/pithos/reference/internal/identity/internal]
          deny:
            - {pkg: github.com/pithos-api/pithos/reference/internal/pithos, desc: extensions do not know each other}
            - {pkg: github.com/pithos-api/pithos/reference/internal/swift, desc: extensions do not know each other}
            - {pkg: github.com/pithos-api/pithos/reference/internal/identity, desc: extensions do not know each other}
            - {pkg: github.com/pithos-api/pithos/reference/internal/engine, desc: handlers go through the store}
        core:
          files: ['**/reference/internal/api/**', '**/reference/internal/access/**', '!$test']
          deny:
            - {pkg: github.com/pithos-api/pithos/reference/internal/engine, desc: handlers go through the store}
        formats:
          files: ['**/reference/internal/access/**', '**/reference/internal/byterange/**', '**/reference/internal/precondition/**', '**/reference/internal/listing/**']
          deny:
            - {pkg: github.com/pithos-api/pithos/reference/internal/exchange, desc: these packages work without a request}
        store:
          files: ['**/reference/internal/store/**', '!$test']
          deny:
            - {pkg: github.com/pithos-api/pithos/reference/internal/api, desc: the store knows no HTTP}
            - {pkg: github.com/pithos-api/pithos/reference/internal/exchange, desc: the store knows no HTTP}
            - {pkg: net/http, desc: the store knows no HTTP}
            - {pkg: github.com/pithos-api/pithos/reference/internal/byterange, desc: the store knows no HTTP}
            - {pkg: github.com/pithos-api/pithos/reference/internal/precondition, desc: the store knows no HTTP}
            - {pkg: github.com/pithos-api/pithos/reference/internal/mediatype, desc: the store knows no HTTP}
            - {pkg: github.com/pithos-api/pithos/reference/internal/jsonlist, desc: the store knows no HTTP}
            - {pkg: github.com/pithos-api/pithos/reference/internal/engine/, desc: the store works over any engine}
        engine:
          files: ['**/reference/internal/engine/**']
          deny:
            - {pkg: github.com/pithos-api/pithos/reference/internal/api, desc: engines know nothing above them}
            - {pkg: github.com/pithos-api/pithos/reference/internal/store, desc: engines know nothing above them}
    errcheck:
      exclude-functions: [fmt.Fprint, fmt.Fprintf, fmt.Fprintln]
    exhaustive:
      default-signifies-exhaustive: true
    gosec:
      excludes:
        - G101 # the test users' keys are public
        - G115 # sizes and offsets are bounded before they are converted
        - G204 # commands run are the project's own binaries
        - G702 # the same
        - G704 # the benchmark asks only the servers that it has started
        - G301 # reports are meant to be readable
        - G304 # users name the files to read
        - G703 # the same
        - G122 # the same
        - G306 # reports are meant to be readable
    nolintlint:
      require-explanation: true
      require-specific: true
    revive:
      enable-default-rules: true
      rules:
        - {name: dot-imports, disabled: true} # Ginkgo, Gomega and the checks' vocabulary
    staticcheck:
      checks: [all, -ST1001]

formatters:
  enable: [gofmt, goimports]
  settings:
    goimports:
      local-prefixes: [github.com/pithos-api/pithos]

issues:
  max-issues-per-linter: 0
  max-same-issues: 0
