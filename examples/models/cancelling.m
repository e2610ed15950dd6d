% The factor s + 0.1 cancels exactly, but not in binary: too tight a tolerance keeps it.
G = (s + 0.1)/(s^2 + 0.3*s + 0.02);
