"""What a designer should be told of a line (Kuwahara, 1961), and breaches of a standard."""
