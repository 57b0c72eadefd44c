"""Reading a rule file: its variables, formulas and claims."""
