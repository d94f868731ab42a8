- id: spectral-strict-lint
  name: Lint OpenAPI descriptions
  description: Lints each description in the repository, with the files that it refers to.
  language: node
  entry: spectral-strict lint
  # A changed file may be a fragment, which means nothing without its description.
  pass_filenames: false
  args: ["."]
  files: '\.(json|ya?ml)$'

- id: spectral-strict-format
  name: Format OpenAPI descriptions
  description: Sorts the keys of the changed descriptions and fragments.
  language: node
  entry: spectral-strict format --write
  # Not every YAML or JSON file: format refuses a lone file that belongs to no description, and any that it cannot parse.
  files: '(^|[/._-])(openapi|swagger)\.(json|ya?ml)$'
  # One process reads a split description once, and no other writes a file meanwhile.
  require_serial: true
