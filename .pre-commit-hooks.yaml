# Each hook checks the whole site that fxacml.toml describes, because one file's meaning depends on the others.
- id: fxacml-validate
  name: fxacml validate
  description: Check that every policy is well-formed, schema-valid and loadable.
  entry: fxacml validate
  language: rust
  pass_filenames: false
  always_run: true
- id: fxacml-lint
  name: fxacml lint
  description: Look for rules that do not do what they seem to.
  entry: fxacml lint
  language: rust
  pass_filenames: false
  always_run: true
- id: fxacml-test
  name: fxacml test
  description: Run the cases and prove the invariants.
  entry: fxacml test
  language: rust
  pass_filenames: false
  always_run: true
- id: fxacml-diff
  name: fxacml diff
  description: Refuse a commit that gives anyone more access.
  entry: fxacml diff --base HEAD --fail-on widened
  language: rust
  pass_filenames: false
  always_run: true
