% A zero that misses a pole by a ten-millionth: a loose tolerance cancels the pair.
G = (s + 1.0000001)/((s + 1)*(s + 2));
