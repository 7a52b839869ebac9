version: "2"

run:
  allow-parallel-runners: true

linters:
  default: standard # errcheck, govet, ineffassign, staticcheck, unused
  enable:
    - copyloopvar
    - depguard
    - errorlint
    - gocritic
    - godox
    - nilerr
    - nolintlint
    - unconvert
    - wastedassign
  settings:
    depguard:
      rules:
        core:
          files: ["**/core/**"]
          deny:
            - pkg: syscall/js
              desc: only wasm/ talks to JavaScript
    nolintlint:
      require-explanation: true
      require-specific: true
  exclusions:
    presets: [std-error-handling]

formatters:
  enable: [gofmt]

issues:
  max-issues-per-linter: 0
  max-same-issues: 0
