"""The proofreader: a small network on the teacher's states, which corrects a corpus's labels."""
