% A mixing tank, linearised about its working point. Time is in minutes.
% Inputs: the hot and the cold inflow. Outputs: the level, and the temperature as a slow sensor reads it.
s = tf('s');
level = 1/(10*s + 1);
mixing = 1/(5*s + 1);
sensor = 1/(0.5*s + 1);

% The cold pipe is long. Its dead time of 2 minutes is a first-order Padé approximation.
pipe = (1 - s)/(1 + s);

G = [2*level,          2*level*pipe
     3*mixing*sensor,  -2*mixing*sensor*pipe];
