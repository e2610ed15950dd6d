/** A script, and the model that it leaves in G. */
export const READ = [
  ["G = syslin('c', poly([1 2], 's', 'coeff'), poly([1 2], 's'))", "(2*s + 1)/((s-1)*(s-2))"],
  ["s = %s; G = syslin('c', 2^3^2/(s + zeros(3) + ones(4)))", "512/(s + 1)"],
  ["s = %s; v = [1 2 3]; G = v($)/(s + 1/.5 + length([1 2; 3 4]))", "3/(s + 6)"],
  ["s = %s; P = syslin('c', 1/(s + 1)); G = (2*P) /. (1/s)", "2*s/(s^2 + s + 2)"],
  ["s = %s; A = [0 1; -2 -3]; G = [1 0]*inv(s*eye() - A)*[0; 1]", "1/(s^2 + 3*s + 2)"],
  ["s = %s; G = 1;\nfor k = 1:2\n  if k == 1 then G = G/s; else G = G/(s + k), end\nend", "1/(s*(s + 2))"],
  ["k = 3;\nfunction y = lag(a)\n  y = k/(%s + a)\nendfunction\nG = lag(2) // G = 1", "3/(s + 2)"],
  ["z = %z; G = syslin(0.1, horner(1/(%s + 1), (z - 1)/(z + 1)))", "(z + 1)/(2*z)"],
  ["P = syslin('c', [0 1; -2 -3], [0; 1], [1 0]); G = ss2tf(P*P + 1)", "1/(s^2 + 3*s + 2)^2 + 1"],
  ["G = ss2tf(dscr(syslin('c', -1, 1, 1), 0.5))", "(1 - exp(-0.5))/(z - exp(-0.5))"],
  ["s = %s; P = syslin('c', 4*s + 2, 2*s^2 + 6); G = P.num/(P('den') + 1)", "(4*s + 2)/(2*s^2 + 7)"],
  ["s = %s; P = 3/(2*s + 1) + 1/(5*s + 2); G = 1/(P(3) + P(2))", "1/(10*s^2 + 26*s + 9)"],
  ["s = %s; G = [1/s, 2 ..\n s]' /* a column */", "[1/s; 2; s]"],
];

/** A script whose G must not be read, and the cause. */
export const REFUSED = [
  ["P = (1/(%s + 3))/2; G = P.num", /coefficients/],
  ["G = 2^[1 2; 3 4]", /exponent/],
  ["k = 1; exec('more.sce'); G = k/(%s + 1)", /exec/],
  ["K = poly(0, 'K'); G = K/(%s + 1)", /two variables/],
  ["G = clean((1e-12*%s + 1)/(%s + 2))", /clean/],
  ["G = %e^(-%s)/(%s + 1)", /^not-rational/],
  ["s = %s; P = (2*s + 2)/((s + 1)*(3*s + 1)); G = 1/P.den", /coefficients/],
];
