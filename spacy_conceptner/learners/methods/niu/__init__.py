"""The method of Niu et al. (2003), as published."""
