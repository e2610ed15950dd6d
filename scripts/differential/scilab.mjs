export const head = "";
export const command = (driver, cases) => [
  process.env.SCILAB ?? "scilab-cli",
  "-nb",
  "-quit",
  "-f",
  driver,
  "-args",
  cases,
];
export const driver = "driver.sce";

export const numbers = {
  operands: `3 ¦ -2.5 ¦ 0 ¦ 1+2*%i ¦ %t ¦ %pi ¦ [] ¦ [1 2] ¦ [0 4 -1.5] ¦ [2; 1] ¦ [%i 2] ¦ [2 1; 3 5] ¦ [1 2 3; 4 6 5] ¦ %s + 2 ¦ (%s + 1)/(2*%s^2 + 3) ¦ [%s 1; 2 %s^2]`,
  unary: `-$1 ¦ ~$1 ¦ $1' ¦ $1.' ¦ $1^2 ¦ $1^-1 ¦ 2^$1 ¦ 1/$1 ¦ 1 ./ $1 ¦ 1./$1 ¦ $1 + 1 ¦ $1(1) ¦ $1(2) ¦ $1($) ¦ $1(:) ¦ $1([2 1]) ¦ $1([1 2; 2 1]) ¦ $1(1, :) ¦ $1(:, $) ¦ $1([]) ¦ $1.num ¦ $1.den ¦ 1:$1
    eye($1) ¦ zeros($1) ¦ ones($1, 2) ¦ diag($1) ¦ diag($1, 1) ¦ inv($1) ¦ det($1) ¦ rank($1) ¦ expm($1) ¦ norm($1) ¦ size($1) ¦ size($1, 'c') ¦ size($1, '*') ¦ length($1) ¦ isempty($1) ¦ sum($1) ¦ prod($1) ¦ max($1)
    repmat($1, 2) ¦ repmat($1, 1, 2) ¦ matrix($1, -1, 1) ¦ matrix($1, 1, 2) ¦ matrix($1, 2) ¦ linspace(0, $1, 3) ¦ logspace(0, $1, 2) ¦ sqrt($1) ¦ exp($1) ¦ log($1) ¦ abs($1) ¦ sign($1) ¦ real($1) ¦ conj($1) ¦ int($1) ¦ floor($1) ¦ round($1)
    poly($1, 's') ¦ poly($1, 's', 'c') ¦ poly(roots($1), 's') ¦ poly(spec($1), 's') ¦ coeff($1) ¦ derivat($1) ¦ horner($1, 2) ¦ clean($1) ¦ simp($1) ¦ syslin('c', $1)`,
  binary: `$1 + $2 ¦ $1 - $2 ¦ $1 * $2 ¦ $1 / $2 ¦ $1 \\ $2 ¦ $1 .* $2 ¦ $1 ./ $2 ¦ $1 .^ $2 ¦ $1 ^ $2 ¦ $1 .*. $2 ¦ $1 /. $2 ¦ $1($2) ¦ [$1 $2] ¦ [$1; $2] ¦ $1 == $2 ¦ blockdiag($1, $2) ¦ kron($1, $2) ¦ max($1, $2)
    modulo($1, $2) ¦ pmodulo($1, $2) ¦ conv($1, $2) ¦ convol($1, $2) ¦ horner($1, $2) ¦ syslin('c', $1, $2) ¦ cont_mat($1, $2) ¦ obsv_mat($1, $2)`,
};

export const models = {
  operands: `2 ¦ [1 2; 0 3] ¦ 1/(%s + 3) ¦ syslin('c', 2*%s + 1, 3*%s^2 + 4*%s + 5) ¦ syslin('c', -1, 2, 3, 4) ¦ syslin(0.5, 1, 2*%z - 1) ¦ zpk(-1, [-2 -3], 4, 'c')
    syslin('c', [1/(%s + 1), 2; 3, 1/(%s + 4)]) ¦ syslin('c', [-1 1; 0 -2], eye(2, 2), [1 2; 0 1], eye(2, 2)) ¦ syslin('d', 0.5, [1 2], 1)`,
  unary: `-$1 ¦ 1/$1 ¦ $1^2 ¦ $1' ¦ inv($1) ¦ $1(1, $) ¦ $1(:, 1) ¦ $1(2) ¦ $1(3) ¦ $1.A ¦ $1.num ¦ $1.den ¦ $1.dt ¦ size($1) ¦ ss2tf($1) ¦ tf2ss($1) ¦ minss($1) ¦ dscr($1, 0.5) ¦ horner($1, 2) ¦ abcd($1) ¦ cont_mat($1)`,
  binary: "$1 + $2 ¦ $1 - $2 ¦ $1 * $2 ¦ $1 / $2 ¦ $1 .* $2 ¦ $1 /. $2 ¦ [$1, $2] ¦ [$1; $2] ¦ blockdiag($1, $2)",
};

export const arrays = "[2 1; 3 5] ¦ [4 1] ¦ [4; 1] ¦ 3 ¦ [] ¦ %s + 1";
export const aliases = "b = a;";
export const mutations = `$1(1) = 7; ¦ $1(3) = 7; ¦ $1($ + 1) = 7; ¦ $1(:) = 7; ¦ $1(2, 3) = 7; ¦ $1(:, 1) = [7; 8]; ¦ $1($ + 1, :) = [7 8]; ¦ $1(1) = []; ¦ $1(1, :) = []; ¦ $1(1:2) = [7 8]; ¦ $1(1:2) = [7; 8]; ¦ $1(2:3) = 7;
  for $1 = [5 6; 7 8], end ¦ execstr('$1 = 7'); ¦ function f(), $1 = resume(7); endfunction⏎f(); ¦ function f(), $1 = return(7); endfunction⏎f(); ¦ function f(), $1(1) = 7; endfunction⏎f(); ¦ deff('r = $1()', 'r = 7'); $1 = $1();`;

export const programs = `x(1) = 1; x(2) = 3; ¦ for k = 1:3, x(k) = k; end ¦ x = pmodulo(7, -3); ¦ x = pmodulo(-7, 3); ¦ x = modulo(-7, 3); ¦ x = -2^2; ¦ x = 2^3^2; ¦ x = [1 - 2]; ¦ x = [1 -2]; ¦ x = 1d2; ¦ x = 1/.5; ¦ x = [] + 1;
  simp_mode(%f); g = (%s + 1)/(%s^2 - 1); x = g.den; ¦ g = (%s + 1)/(%s^2 - 1); x = g.den; ¦ k = 2; function r = f(), r = k; endfunction⏎k = 3; x = f(); ¦ function f(), global x; x = 7; endfunction⏎global x; x = 1; f();
  function r = f(), k(2) = 5; r = k; endfunction⏎k = [1 2 3]; x = f(); ¦ x = 1; select 2, case 2 then x = 3; end ¦ x = 1; if [] then x = 2; end ¦ x = 0; for k = 1:6000, x = x + 1; end ¦ x = int8(100)*2; ¦ [x, k] = size([1 2 3]); ¦ x = 1:2:3:4;
  x = [1 2; 3 4] + 2*eye(); ¦ x = %s*eye() - [1 2 3; 4 5 6]; ¦ x = eye()*[1 2];`;

/** Scilab's `inv` forgets the rate of a sampled transfer function, which the reader keeps. */
export const isComparable = (script) => !(script.includes("syslin(0.5") && script.includes("inv("));
