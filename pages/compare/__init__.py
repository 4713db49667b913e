"""Which line is better, and why?"""
