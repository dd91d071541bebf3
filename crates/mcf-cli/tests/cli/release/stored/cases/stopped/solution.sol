s stopped
c stopped: the optimum is at least 0
