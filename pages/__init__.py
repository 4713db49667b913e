"""All that a person sees. One module a screen; screens never import each other."""
