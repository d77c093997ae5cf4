- id: symverify
  name: symverify
  description: Check the mathematics in claims files.
  entry: symverify check --quiet
  language: python
  files: '(^|/)claims/.*\.ya?ml$|(^|[/.])claims\.ya?ml$'
  # symverify uses every core itself.
  require_serial: true
