"""What can this engine pull here?"""
