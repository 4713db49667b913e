"""How sure a decision is: switching values, named cases and joint draws."""
