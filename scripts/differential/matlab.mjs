export const head = "";
export const command = (driver, cases) => [process.env.OCTAVE ?? "octave", "-q", "--no-gui", driver, cases];
export const driver = "driver.m";

export const numbers = {
  operands: `3 ¦ -2.5 ¦ 0 ¦ 1+2i ¦ true ¦ pi ¦ [] ¦ [1 2] ¦ [0 4 -1.5] ¦ [2; 1] ¦ [1i 2] ¦ [2 1; 3 5] ¦ [1 2 3; 4 6 5] ¦ 1:0 ¦ [0 1] ¦ {1, 2} ¦ 'a' ¦ [true; false] ¦ [1 0] > 0`,
  unary: `-$1 ¦ ~$1 ¦ $1' ¦ $1.' ¦ $1^2 ¦ $1^-1 ¦ $1.^0.5 ¦ 2^$1 ¦ 2.^$1 ¦ 1/$1 ¦ $1\\2 ¦ $1(1) ¦ $1(end) ¦ $1(:) ¦ $1(2:end) ¦ $1([2 1]) ¦ $1([2; 1]) ¦ $1([1 2; 2 1]) ¦ $1(1, :) ¦ $1(:, end) ¦ $1([])
    $1(:, :) ¦ $1(1, 1, 1) ¦ $1{1} ¦ [$1{:}] ¦ $1:3 ¦ 0:$1 ¦ [$1; $1] ¦ $1 == 0 ¦ $1 && 1 ¦ eye($1) ¦ zeros($1) ¦ ones($1, 2) ¦ diag($1) ¦ diag($1, -1) ¦ inv($1) ¦ det($1) ¦ rank($1) ¦ expm($1) ¦ norm($1)
    size($1) ¦ size($1, 2) ¦ length($1) ¦ numel($1) ¦ isempty($1) ¦ sum($1) ¦ prod($1) ¦ max($1) ¦ min($1) ¦ fliplr($1) ¦ flipud($1) ¦ flip($1) ¦ repmat($1, 2) ¦ repmat(2, $1) ¦ reshape($1, [], 1) ¦ reshape($1, 1, [])
    linspace(0, $1, 3) ¦ linspace(0, 1, $1) ¦ logspace(0, $1, 2) ¦ sqrt($1) ¦ exp($1) ¦ log($1) ¦ asin($1) ¦ cosd($1) ¦ abs($1) ¦ angle($1) ¦ sign($1) ¦ real($1) ¦ conj($1) ¦ floor($1) ¦ ceil($1) ¦ fix($1) ¦ round($1)
    factorial($1) ¦ poly($1) ¦ polyder($1) ¦ poly(roots($1)) ¦ poly(eig($1)) ¦ double($1) ¦ full(sparse($1)) ¦ complex($1) ¦ db2mag($1)`,
  binary: `$1 + $2 ¦ $1 * $2 ¦ $1 / $2 ¦ $1 \\ $2 ¦ $1 .* $2 ¦ $1 ./ $2 ¦ $1 .^ $2 ¦ $1 ^ $2 ¦ $1($2) ¦ $1($2, :) ¦ [$1 $2] ¦ [$1; $2] ¦ [$1 -$2] ¦ $1:$2 ¦ $1 < $2 ¦ $1 & $2 ¦ blkdiag($1, $2) ¦ horzcat($1, $2) ¦ kron($1, $2)
    max($1, $2) ¦ mod($1, $2) ¦ rem($1, $2) ¦ power($1, $2) ¦ atan2($1, $2) ¦ conv($1, $2) ¦ polyval($1, $2) ¦ diag($1, $2) ¦ size($1, $2) ¦ tf($1, $2) ¦ zpk($1, $2, 2) ¦ filt($1, $2) ¦ ctrb($1, $2) ¦ obsv($1, $2)`,
};

export const models = {
  operands: `2 ¦ [1 2; 0 3] ¦ [1 2] ¦ tf([2 1], [3 4 5]) ¦ tf('s') + 2 ¦ zpk(-1, [-2 -3], 4) ¦ ss(-1, 2, 3, 4) ¦ tf(1, [2 -1], 0.5) ¦ tf({1, 2; 3, [1 0]}, {[1 1], [1 2]; 1, [1 4]})
    ss([-1 1; 0 -2], eye(2), [1 2; 0 1], eye(2)) ¦ ss(-2, [1 2], 1, [0 1]) ¦ dss(-1, 1, 1, 0, 2) ¦ pid(1, 2, 3, 4)`,
  unary: `-$1 ¦ 1/$1 ¦ $1^2 ¦ $1^-1 ¦ $1' ¦ $1.' ¦ inv($1) ¦ $1(1, end) ¦ $1(:, 1) ¦ $1.a ¦ $1.d ¦ $1.den{1} ¦ size($1) ¦ tf($1) ¦ ss($1) ¦ minreal($1) ¦ feedback($1, 1) ¦ dcgain($1)
    c2d($1, 0.5) ¦ c2d($1, 0.5, 'tustin') ¦ c2d($1, 0.5, 'prewarp', 1) ¦ poly(pole($1)) ¦ poly(zero($1)) ¦ ssdata($1) ¦ ctrb($1) ¦ repmat($1, 1, 2) ¦ ss2ss($1, 2)`,
  binary: `$1 + $2 ¦ $1 - $2 ¦ $1 * $2 ¦ $1 / $2 ¦ $1 \\ $2 ¦ $1 .* $2 ¦ [$1, $2] ¦ [$1; $2] ¦ series($1, $2) ¦ parallel($1, $2) ¦ feedback($1, $2) ¦ feedback($1, $2, 1) ¦ append($1, $2) ¦ blkdiag($1, $2)`,
};

export const arrays = "[2 1; 3 5] ¦ [4 1] ¦ [4; 1] ¦ 3 ¦ [] ¦ true ¦ zeros(0, 2)";
export const aliases = "b = a; ¦ s.v = a; b = s.v; ¦ f = @() a; b = f();";
export const mutations = `$1(1) = 7; ¦ $1(3) = 7; ¦ $1(end + 1) = 7; ¦ $1(:) = 7; ¦ $1(:) = [7 8]; ¦ $1(2, 3) = 7; ¦ $1(:, 1) = [7 8]; ¦ $1(end + 1, :) = [7 8]; ¦ $1(:, end + 1) = [7; 8]; ¦ $1(1) = []; ¦ $1(1, :) = [];
  $1(:, :) = []; ¦ $1([1 1]) = [7 8]; ¦ $1([1 2; 3 4]) = [5 6; 7 8]; ¦ $1(1:2) = [7; 8]; ¦ $1 += 1; ¦ $1(1) *= 2; ¦ $1 ^= 2; ¦ $1++; ¦ ++$1; ¦ --$1; ¦ r = ++$1; ¦ r = $1++; ¦ r = ($1 += 1); ¦ r = [1, $1 = 2]; ¦ $1(1)++;
  [$1(1), $1(2)] = deal(7, 8); ¦ for $1 = [5 6; 7 8], end ¦ for $1 = [], end ¦ for $1 = zeros(0, 2), end ¦ eval('$1 = 7;'); ¦ eval(['$1' '++;']); ¦ if ($1 = 1), end ¦ $1 |= 1;`;

export const programs = `function f(), assignin('caller', 'x', 7); end⏎x = 1; f(); ¦ function f(), evalin('caller', 'x = 7;'); end⏎x = 1; f; ¦ function g(), assignin('caller', 'x', rand*0); end⏎x = 1; if rand < 2, g(); end
  function h(), global x; x = 7; end⏎global x; x = 1; h(); ¦ function r = n(), persistent k; if isempty(k), k = 0; end; k = k + 1; r = k; end⏎n(); x = n(); ¦ x = 1; f = @() assignin('caller', 'x', 7); f();
  x = 1; feval('eval', 'x = 7;'); ¦ x = 1; cellfun(@eval, {'x = 7;'}); ¦ x = int32(7)/2; ¦ x = single(16777216) + 1; ¦ x = -2^2; ¦ x = 2^-1^2; ¦ x = 2^3^2; ¦ x = [1 - 2]; ¦ x = [1 -2]; ¦ x = [1, - 2]; ¦ a = 1; x = [a' a']; ¦ a = 2; x = [a (1)]; ¦ x = 1:3'; ¦ x = -1:2:4;
  x = 0:0.1:0.3; ¦ x = 1:2:3:4; ¦ x = 3 > 2 > 1; ¦ x = ~1 == 0; ¦ x = 1; if [], x = 2; end ¦ x = 1; if [1 0], x = 2; end ¦ x = 1; if 1i, x = 2; end ¦ x = 0; for k = 1:3, k = 5; x = x + k; end ¦ x = 0; for k = [1; 2], x = x + 1; end ¦ i = 2; x = 3i + i;
  x = 1; switch 'a', case {'b', 'a'}, x = 2; end ¦ x = 1; switch 97, case 'a', x = 2; end ¦ x = 'a' == 97; ¦ x = 1; if 'ab' == 'ac', x = 2; end ¦ x = 1; try, error('no'); catch, x = 2; end ¦ x = 1; try, [1 2]*[3 4]; x = 3; catch, x = 2; end ¦ 5; x = ans; ¦ a = 4; 5; a; x = ans; ¦ a = [4 6]; 5; a(1); x = ans;
  s = struct('k', {1, 2}); x = numel(s); ¦ s.k = 1; s(2).k = 3; x = s(2).k; ¦ x = mod(5, 0); ¦ x = mod(0.3, 0.1); ¦ x = (-8)^(1/3); ¦ [x, k] = size([1 2 3]); ¦ [k, x] = max([1 3 2]); ¦ x = 0; do, x++; until x > 2
  x = 0; for k = 1:6000, x = x + 1; end ¦ x = tf(1, [1 2]); x.Ts = 0.5; ¦ x = tf([1 2], [1 3 4], 0.5, 'inv', true); ¦ [n, d] = tfdata(tf([2 1], [3 4 5]), 'v'); x = d; ¦ [z, p, x] = zpkdata(tf([2 1], [3 4 5]), 'v'); ¦ x = 1; x(2, 2) = 3; x(:, 1) = []; ¦ x = 1--1; ¦ k = 1; x = k++-1;`;

/** Where Octave is no stand-in for MATLAB, whose meaning the reader has. */
const DEPARTURES = [
  // Its inverse of a matrix of transfer functions is wrong: a\a is not the identity.
  /^(?=.*(?:tf\(\{|\[1 2; 0 3\]|(?:blkdiag|append)\(|\[[abc][,;] ))(?=.*(?:tf|zpk|pid)\()(?=.*(?:inv\(|\^-1|[/\\] ?[abc]))/s,
  // Its loop of two such matrices has no correct digit.
  /tf\(\{.*feedback\(([abc]), \1/s,
  // To it, one number after a model is a frequency.
  /c = (?:tf|zpk|filt)\(.*c\([\w:]+\)/s,
  // It drops the imaginary parts of a model's coefficients.
  /^(?=.*(?:\di|sqrt|\.\^))(?=.*zpk\([abc])/s,
  // It does not pad the denominator of an improper model.
  /(?:tf\('s'\)|inv\(|\^-1|[/\\] ?[abc]).*\.den/s,
];
export const isComparable = (script) => !DEPARTURES.some((pattern) => pattern.test(script));
