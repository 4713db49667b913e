"""Where is last week's study?"""
