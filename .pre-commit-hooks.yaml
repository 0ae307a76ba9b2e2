- id: bytelens
  name: bytelens
  description: Refuse text that is not sound UTF-8, is garbled, or has characters that cannot be seen.
  entry: bytelens check --level warning
  language: rust
  # pre-commit takes UTF-16 for binary by its content, but goes by the name where it knows one.
  types: [text]
