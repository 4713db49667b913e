"""What is the best line through this ground?"""
