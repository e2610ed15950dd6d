% The factor s + 0.7 cancels exactly, but not in binary: too tight a tolerance keeps it.
G = (s + 0.7)/(s^2 + 0.8*s + 0.07);
