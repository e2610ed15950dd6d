% A made-up frame of three storeys, as M*q'' + C*q' + K*q = 0 in kilograms, metres and seconds.
M = diag([2000 2000 1000]);
K = 1e6*[6 -2 0; -2 3 -1; 0 -1 1];
C = 0.5*M + 0.001*K;
