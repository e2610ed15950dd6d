# Runs each script of a JSON list, and prints what it leaves in x: rows, columns, sample time, and the entries.
using Logging
disable_logging(Logging.Warn)

observed(x::Number) = fill(x, 1, 1)
observed(x::AbstractMatrix{<:Number}) = x
observed(x::AbstractVector{<:Number}) = reshape(collect(x), :, 1)
observed(x::Tuple{Vararg{Number}}) = permutedims(collect(x))
observed(x::AbstractVector{<:AbstractVector{<:Number}}) = permutedims(reduce(hcat, x))

# A JSON list of strings is a Julia one too, once its dollar signs are escaped.
for script in include_string(Main, replace(read(ARGS[1], String), "\$" => "\\\$"))
    answer = "fails"
    try
        x = include_string(Module(), "eval(e) = Core.eval(@__MODULE__, e)\n" * script * "\nx")
        answer = "other"
        value = Base.invokelatest(v -> ComplexF64.(observed(v)), x)
        answer = join([size(value)..., 0, (part for z in permutedims(value) for part in reim(z))...], " ")
    catch
    end
    println("@ ", answer)
end
