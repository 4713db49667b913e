"""The services file: a study's services, its prices, and what each option has of its own."""
