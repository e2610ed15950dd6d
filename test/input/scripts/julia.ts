const withHead = ([text, result]) => [`using ControlSystems, LinearAlgebra\n${text}`, result];

/** A script, and the model that it leaves in G. */
export const READ = [
  ["G = [kron([1, 2], 3), [4, 5]]", "[3 6; 4 5]"],
  ["c = true + true\nG = [c, c]", "[2; 2]"],
  ['s = tf("s"); k = 1; G = 1/2s + 2s^2 + 2^2k', "1/(2*s) + 2*s^2 + 4"],
  ['s = tf("s"); G = 3(s + 1)/((s + 2)s)', "3*(s+1)/(s*(s+2))"],
  ["G = tf([1//2, 2^3^2], [1, -7 ÷ 2, -7 % 3])", "(0.5*s + 512)/(s^2 - 3*s - 1)"],
  ["v = 1:4; G = tf(v[2:end-1], v .^ 2 .- 1)", "(2*s + 3)/(3*s^2 + 8*s + 15)"],
  ["M = [1 2; 3 4]; G = tf(M[2, :], M*[1, 1])", "(3*s + 4)/(3*s + 7)"],
  ["d = [1.0, 2]; e = d; e[1] = 3; e += [1, 1]; G = tf(e, d)", "(4*s + 3)/(3*s + 2)"],
  ["d = [1.0, 2]; e = d; e .= 5; push!(d, 1); G = tf(1, e)", "1/(5*s^2 + 5*s + 1)"],
  ["k = 5\nfor k in 1:3 end\nlet\n  k = 7\nend\nG = tf(1, [1, k])", "1/(s + 5)"],
  ["k = 0\nfor j = 1:2, l in 1:3\n  global k += j\nend\nG = tf(1, [1, k])", "1/(s + 9)"],
  ["lag(T; k = 2) = tf(k, [T, 1])\nfunction twice(P)\n  P*P\nend\nG = twice(lag(3, k = 4))", "16/(3*s + 1)^2"],
  ["p = (m = 2, k = 3); a, b = p.m > 1 ? (1, 2) : (3, 4); G = tf([a], [b, p.k])", "1/(2*s + 3)"],
  ["G = let a = 2\n  tf([1], [k*a for k in 1:2])\nend", "1/(2*s + 4)"],
  ["G = ss([zeros(1, 1) I; -2I -3ones(1, 1)], [0; 1], [1 0], 0)", "1/(s^2 + 3*s + 2)"],
  ["G = ss(exp(zeros(2, 2)) - 2I, exp.([0, 0]), [1 1], 0, 0.1)", "2/(z + 1)"],
  ["G = pid(2, 4, 3) + pid(1, 1, 0, form = :parallel)", "2*(1 + 1/(4*s) + 3*s) + 1 + 1/s"],
  ["ζ = 0.1*3; G = feedback(tf(1, [1, ζ]), tf(2))", "1/(s + 2.3)"],
  ['z = rtf("z"); G = dss([z, 1/z])', "[z; 1/z]"],
  ["G = [[1, 2], [3, 4]]", "[1 2; 3 4]"],
  ["using = 1\nG = tf(1, [1, 2])", "1/(s + 2)"],
  ["G = c2d(tf(1, [1, 1]), 2, :tustin)", "(z + 1)/(2*z)"],
  ["using DescriptorSystems\nG = dss([1.0;;], [2.0;;], [1.0;;], [3.0;;], [0.0;;]; Ts = 1)", "3/(2*z - 1)"],
  ['#= a #= b =# G = 1 =#\nx = "$(join(["a"]))"; c = \'"\'\nG = tf(1, [1, 2])\n@test_throws Error G = 3', "1/(s + 2)"],
].map(withHead);

/** A script whose G must not be read, and the cause. */
export const REFUSED = [
  ["a = [[4., 1.], [2., 3.]]; G = +a; a[1] .*= 2", /operator \+/],
  ["k = 0\nfor j in 1:3\n  k = j\nend\nG = tf(1, [1, k])", /global/],
  ["d = [2, 1]; sort!(d); G = tf(1, d)", /sort!/],
  ['k = 1; include("more.jl"); G = tf(k, [1, 1])', /include/],
  ["k = 1\n@unpack k = p\nG = tf(k, [1, 1])", /unpack/],
  ["k = 1\nx = @bind k Slider(1:3)\nG = tf(k, [1, 1])", /@/],
  ["f(x) = 1\nf(x::Int) = 2\nG = tf(f(1), [1, 1])", /methods/],
  ["G = tf(10^20, [1, 1])", /overflows/],
  ["G = ss(sqrt([4 0; 0 9]), [1; 1], [1 1], 0)", /sqrt/],
  ["d = [1.0, 2]\nforeach(1:2) do k\n  d[k] = 5\nend\nG = tf(1, d)", /do block/],
  ["d = [1.0, 2]\nforeach(k -> fill!(d, k), 1:2)\nG = tf(1, d)", /foreach/],
  ["G = delay(2)*tf(1, [1, 1])", /^not-rational/],
].map(withHead);
