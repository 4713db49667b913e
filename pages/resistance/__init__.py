"""Where does this line cost work?"""
