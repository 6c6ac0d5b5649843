"""The first learners, the proofreader and the HMM, and the stages that train them in order."""
