version: "2"
linters:
  default: standard
  enable:
    - depguard
    - errorlint
    - misspell
    - revive
    - unconvert
    - unparam
  settings:
    depguard:
      # Imports point up the two lists of docs/architecture.md. Tests are exempt.
      rules:
        above-field:
          files: ["**/internal/run/**", "!$test"]
          deny:
            - pkg: github.com/groebner/groebner/internal/field
        above-algebra:
          files: ["**/internal/run/**", "**/internal/field/**", "!$test"]
          deny:
            - pkg: github.com/groebner/groebner/internal/algebra
        above-engine:
          files: ["**/internal/run/**", "**/internal/field/**", "**/internal/algebra/**", "!$test"]
          deny:
            - pkg: github.com/groebner/groebner/internal/engine
        above-numeric:
          files: ["**/internal/run/**", "**/internal/field/**", "**/internal/algebra/**", "**/internal/engine/**", "!$test"]
          deny:
            - pkg: github.com/groebner/groebner/internal/numeric
        above-diff:
          files: ["**/internal/run/**", "**/internal/field/**", "**/internal/algebra/**", "**/internal/engine/**", "**/internal/numeric/**", "!$test"]
          deny:
            - pkg: github.com/groebner/groebner/internal/diff
        above-text:
          files: ["**/internal/run/**", "**/internal/field/**", "**/internal/algebra/**", "**/internal/engine/**", "**/internal/numeric/**", "**/internal/diff/**", "!$test"]
          deny:
            - pkg: github.com/groebner/groebner/internal/text
        above-dev:
          files: ["$all", "!**/internal/dev/**", "!$test"]
          deny:
            - pkg: github.com/groebner/groebner/internal/dev
        above-criteria:
          files: ["${base-path}/order/**", "!$test"]
          deny:
            - pkg: github.com/groebner/groebner/criteria
        criteria:
          files: ["${base-path}/criteria/**", "!$test"]
          deny:
            - pkg: github.com/groebner/groebner/order
        above-poly:
          files: ["${base-path}/{order,criteria}/**", "**/internal/{run,field,algebra,engine,numeric,diff}/**", "!$test"]
          deny:
            - pkg: github.com/groebner/groebner/poly
        above-buchberger:
          files: ["${base-path}/{internal,order,criteria,poly}/**", "!$test"]
          deny:
            - pkg: github.com/groebner/groebner/buchberger
        above-ideal:
          files: ["${base-path}/{internal,order,criteria,poly,buchberger}/**", "!$test"]
          deny:
            - pkg: github.com/groebner/groebner/ideal
        above-solve:
          files: ["${base-path}/{internal,order,criteria,poly,buchberger,ideal}/**", "!$test"]
          deny:
            - pkg: github.com/groebner/groebner/solve
        above-pde:
          files: ["${base-path}/{internal,order,criteria,poly,buchberger,ideal,solve}/**", "!$test"]
          deny:
            - pkg: github.com/groebner/groebner/pde
        above-cluster:
          files: ["${base-path}/{internal,order,criteria,poly,buchberger,ideal,solve,pde}/**", "!$test"]
          deny:
            - pkg: github.com/groebner/groebner/cluster
        nats:
          files: ["$all", "!${base-path}/cluster/**", "!$test"]
          deny:
            - pkg: github.com/nats-io
  exclusions:
    generated: strict
    presets:
      - std-error-handling
    rules:
      # The methods of the fields are documented once, on their interface.
      - path: internal/field/gf/
        text: exported method \S+ should have comment
formatters:
  enable:
    - gofmt
