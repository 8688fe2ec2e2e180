version: "2"

run:
  timeout: 20m
  build-tags: [firefox, generators, webkit]
  allow-parallel-runners: true

linters:
  default: standard
  enable:
    - bodyclose
    - copyloopvar
    - errorlint
    - forbidigo
    - nolintlint
    - revive
    - unconvert
    - usestdlibvars
  settings:
    errcheck:
      # Writes to a terminal, a buffer or an HTTP client, where nothing can be done about a failure.
      exclude-functions: [fmt.Fprint, fmt.Fprintf, fmt.Fprintln]
    forbidigo:
      forbid:
        - pattern: ^slices\.Sort(ed)?(Stable)?Func$
          msg: use sorting.Stable, which the wasm holds once
    nolintlint:
      require-explanation: true
      require-specific: true
      # A line may need its exemption in only one of the native and wasm builds.
      allow-unused: true
    revive:
      rules:
        - name: exported
          arguments: [disable-stuttering-check]
        - name: package-comments
        - name: context-as-argument
        - name: error-return
        - name: indent-error-flow
        - name: superfluous-else
        - name: unreachable-code
    staticcheck:
      # Messages are shown to users, as sentences or beginning with a symbol such as F (ST1005).
      # De Morgan's laws do not hold for comparisons with NaN (QF1001).
      checks: [all, -ST1000, -ST1003, -ST1005, -ST1020, -ST1021, -ST1022, -QF1001, -QF1008]
  exclusions:
    paths: [node_modules]
    rules:
      - linters: [forbidigo]
        path-except: ^(app|solver)/
      - linters: [forbidigo]
        path: (_test\.go|test/)

formatters:
  enable: [gofmt]

issues:
  max-issues-per-linter: 0
  max-same-issues: 0
