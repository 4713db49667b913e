"""What is this train? Can I add mine?"""
