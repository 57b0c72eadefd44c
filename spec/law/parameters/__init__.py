"""The parameters of the law, one TOML file a topic. `docs/law.md` gives their format."""
