- id: symverify
  name: symverify
  description: Check the mathematics in claims files.
  entry: symverify check --quiet
  language: python
  files: '(^|/)claims/.*\.ya?ml$|(^|[/.])claims\.ya?ml$'
  # symverify uses every core itself.
  require_serial: true

- id: symverify-review
  name: symverify review
  description: Check the mathematics in LaTeX manuscripts.
  entry: symverify review --quiet
  language: python
  files: '\.tex$'
  require_serial: true
