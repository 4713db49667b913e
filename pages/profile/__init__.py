"""Is my line read right? What if I change it?"""
