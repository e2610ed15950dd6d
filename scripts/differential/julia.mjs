export const head = "using LinearAlgebra\n";
export const command = (driver, cases) => [
  process.env.JULIA ?? "julia",
  "--startup-file=no",
  "--compile=min",
  "-O0",
  driver,
  cases,
];
export const driver = "driver.jl";

export const numbers = {
  operands: `3 ¦ -2.5 ¦ 1+2im ¦ 1//2 ¦ true ¦ [1, 2] ¦ [0., 4., -1.5] ¦ [2; 1] ¦ [1 2] ¦ [1., 3.]' ¦ [2. 1.; 3. 5.] ¦ [1 2 3; 4 6 5] ¦ [2.; 7.;;] ¦ [4.] ¦ 1:2 ¦ (2, 1) ¦ [1im, 2] ¦ 2I ¦ [[1, 2], [3, 4]] ¦ Diagonal([2., 3.])`,
  unary: `-$1 ¦ $1' ¦ $1^2 ¦ $1.^2 ¦ $1^-1 ¦ 2^$1 ¦ 2$1 ¦ 1/$1 ¦ 1 ./ $1 ¦ $1 .+ 1 ¦ $1 + I ¦ $1 ÷ 2 ¦ $1 .% 2 ¦ $1[1] ¦ $1[end] ¦ $1[:] ¦ $1[2:end] ¦ $1[[2, 1]] ¦ $1[[2 1]] ¦ $1[1, :] ¦ $1[:, 1] ¦ $1[1:1, :] ¦ $1[1, 1] ¦ $1[1, [1 2]]
    [$1] ¦ [$1;] ¦ [$1...] ¦ [2v for v in $1] ¦ [$1 I] ¦ transpose($1) ¦ adjoint($1) ¦ inv($1) ¦ det($1) ¦ rank($1) ¦ norm($1) ¦ diag($1) ¦ diagm($1) ¦ Diagonal($1) ¦ vec($1) ¦ reverse($1) ¦ reshape($1, 1, 2) ¦ reshape($1, 2) ¦ reshape($1, :, 1)
    size($1) ¦ size($1, 2) ¦ length($1) ¦ sum($1) ¦ prod($1) ¦ max($1) ¦ zeros($1) ¦ ones($1, 2) ¦ fill($1, 2) ¦ fill(2, $1) ¦ I($1) ¦ Matrix($1) ¦ Vector($1) ¦ collect($1) ¦ copy($1) ¦ float($1) ¦ range(0, $1, 3) ¦ 1:$1
    sqrt($1) ¦ sqrt.($1) ¦ exp($1) ¦ exp.($1) ¦ sin($1) ¦ abs($1) ¦ abs.($1) ¦ real($1) ¦ conj($1) ¦ sign($1) ¦ floor($1) ¦ round($1) ¦ $1 == 3 ¦ hcat($1) ¦ vcat($1)`,
  binary: `$1 + $2 ¦ $1 * $2 ¦ $1' * $2 ¦ $1 * $2' ¦ $1 / $2 ¦ $1 \\ $2 ¦ $1 .* $2 ¦ $1 .- $2 ¦ $1 ^ $2 ¦ $1[$2] ¦ [$1 $2] ¦ [$1; $2] ¦ [$1, $2] ¦ [$1 $2; $2 $1] ¦ hcat($1, $2) ¦ vcat($1, $2) ¦ kron($1, $2)
    max($1, $2) ¦ max.($1, $2) ¦ mod($1, $2) ¦ rem.($1, $2) ¦ diag($1, $2) ¦ complex($1, $2)`,
};

export const arrays = "[2. 1.; 3. 5.] ¦ [4., 1.] ¦ [4, 1] ¦ [2 1; 3 5] ¦ [[4., 1.], [2., 3.]]";
export const aliases = `b = a ¦ b = a' ¦ b = transpose(a) ¦ b = a[:] ¦ b = a[1] ¦ b = a[1, :] ¦ b = @view a[1, :] ¦ b = view(a, :, 1) ¦ @views b = a[:, 1] ¦ b = vec(a) ¦ b = reshape(a, 1, length(a)) ¦ b = copy(a) ¦ b = deepcopy(a) ¦ b = collect(a)
  b = Float64.(a) ¦ b = float.(a) ¦ b = copy(a') ¦ b = Matrix{Float64}(a) ¦ b = real.(a)
  b = float(a) ¦ b = real(a) ¦ b = conj(a) ¦ b = +a ¦ b = 1a ¦ b = Matrix(a) ¦ b = Diagonal(a) ¦ b = Symmetric(a) ¦ b = reverse(a) ¦ b = convert(Array, a) ¦ b = first(eachcol(a)) ¦ b = identity(a) ¦ d = (k = a,)⏎b = d.k ¦ d = Dict(:k => a)⏎b = d[:k]
  d = Ref(a)⏎b = d[] ¦ d = [a, a]⏎b = d[2] ¦ d = fill(a, 2)⏎b = d[1] ¦ f(v) = v⏎b = f(a)`;
export const mutations = `$1[1] = 7 ¦ $1[1, 2] = 7 ¦ $1[1][1] = 7 ¦ $1[:] .= 7 ¦ $1 .= 7 ¦ $1 .*= 2 ¦ $1 *= 2 ¦ $1[1] *= 2 ¦ $1[1] .*= 2 ¦ $1[1, :] .+= 1 ¦ @. $1 = 2 * $1 ¦ $1'[1] = 7 ¦ vec($1)[1] = 7 ¦ view($1, 1:1) .= 7 ¦ $1[diagind($1)] .= 7
  push!($1, 7) ¦ sort!($1) ¦ fill!($1, 7) ¦ r = rmul!($1, 2) ¦ reverse!(vec($1)) ¦ $1 |> reverse! ¦ foreach(reverse!, [$1]) ¦ for c in eachcol($1)⏎c .*= 3⏎end ¦ for c in $1⏎c .*= 3⏎end ¦ foreach(eachrow($1)) do c⏎c .*= 3⏎end
  function g(v)⏎v[1] = 7⏎end⏎g($1) ¦ function g(v)⏎w = v⏎w[1] = length(string(1))⏎end⏎g($1) ¦ let v = $1⏎v[1] = 7⏎end ¦ map!(v -> 2v, $1, $1)`;

export const programs = `x = 2^63 ¦ x = 3037000500*3037000500 ¦ x = 1/2pi ¦ x = 2^3^2 ¦ x = -2^2 ¦ k = 3⏎x = 2^2k ¦ x = [1 -2] ¦ x = [1 - 2] ¦ x = 7 ÷ -2 ¦ x = Int8(100)*Int8(2) ¦ x = 1 < 2 < 2 ¦ x = 0:0.1:0.3 ¦ x = 1:0 ¦ x = log(2, 8) ¦ x = atan(1, 2)
  x = 1⏎let⏎x = 2⏎end ¦ x = 1⏎let x = 3⏎x = 2⏎end ¦ x = 1⏎begin⏎x = 2⏎end ¦ x = 1⏎for k in 1:2⏎global x += k⏎end ¦ x = 1⏎try⏎x = 2⏎catch⏎end ¦ x = 1⏎f() = (global x = 2)⏎f() ¦ x = 1⏎@eval x = 2 ¦ x = 1⏎eval(:(x = 2))
  x = 1⏎module M⏎x = 2⏎end ¦ function f()⏎k = 1⏎for j in 1:2⏎k = j⏎end⏎k⏎end⏎x = f() ¦ function f()⏎k = 1⏎let k = 2⏎end⏎k⏎end⏎x = f() ¦ function f()⏎k = 1⏎g() = (k = 5)⏎g()⏎k⏎end⏎x = f() ¦ f(k::Int) = 1⏎f(k::Float64) = 2⏎x = f(1)
  f(a; k = 2) = a*k⏎x = f(3; k = 4) ¦ x = [i + 2j for i in 1:2, j in 1:2] ¦ x = [i + j for i in 1:2 for j in 1:2] ¦ x, y = 1, 2, 3 ¦ x = Float64[1 2; 3 4] ¦ x = Matrix{Float64}(I, 2, 3) ¦ x = [1 2; 3 4][2] ¦ x = diagm(1 => [1, 2]) ¦ x = [1, 2] .+ [1 2] ¦ x = 1 === 1.0 ¦ x = 0⏎for k in 1:6000⏎global x += 1⏎end`;
