"""How does the train run?"""
