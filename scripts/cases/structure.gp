\\ The structure of rational matrices and pencils in s over Q(i), from the definitions: minors, and the ranks of
\\ convolution matrices. No staircase and no realization, so that it shares no fault with the library.

monic(p) = p / pollead(p, 's);
degree(p) = poldegree(p, 's);
coefficient(P, k) = matrix(#P~, #P, i, j, polcoef(P[i, j], k, 's));
entries(P) = concat(Vec(P))~;
matrixDegree(P) = vecmax(concat(0, apply(degree, entries(P))));
positive(v) = vecsort(select(k -> k > 0, v));
ones(n) = vector(n, k, 1);
denominatorOf(f) = monic(denominator(f, 's));
commonDenominator(R) = fold((a, b) -> monic(a * b / gcd(a, b)), apply(denominatorOf, entries(R)));

\\ The nonzero minors of order k.
minors(P, k) =
{
  my(found = List());
  forsubset([#P~, k], rows, forsubset([#P, k], columns,
    my(minor = matdet(vecextract(P, Vec(rows), Vec(columns))));
    if (minor != 0, listput(found, minor))));
  Vec(found);
}

\\ A minor of order k has at most k deg P roots, so one of these points shows the rank.
normalRank(P) = vecmax(vector(min(#P, #P~) * matrixDegree(P) + 1, k, matrank(subst(P, 's, k))));

\\ The Smith-McMillan form of P/d, as [diagonal, orders of its poles at infinity]. A negative order is a zero.
\\ The first k entries multiply to the gcd of the minors of order k, and the first k orders add to their highest degree.
smithMcMillan(P, d, r) =
{
  my(divisors = ones(r + 1), degrees = vector(r + 1));
  for (k = 1, r,
    my(all = minors(P, k));
    divisors[k + 1] = monic(fold((a, b) -> monic(gcd(a, b)), all));
    degrees[k + 1] = vecmax(apply(degree, all)));
  [vector(r, k, divisors[k + 1] / divisors[k] / d), vector(r, k, degrees[k + 1] - degrees[k] - degree(d))];
}

\\ The map from the first `columns` coefficients of x(s) to the first `rows` coefficients of P(s) x(s).
convolution(P, rows, columns) =
{
  my(blocks = vector(rows, k, coefficient(P, k - 1)), zero = matrix(#P~, #P));
  matconcat(matrix(rows, columns, i, j, if (i >= j, blocks[i - j + 1], zero)));
}

\\ An index e gives k - e + 1 null vectors of degree at most k, so the nullity grows by the number of indices up to k.
rightIndices(P, r) =
{
  my(found = [], k = 0, previous = 0, d = matrixDegree(P));
  while (#found < #P - r,
    my(nullity = (k + 1) * #P - matrank(convolution(P, d + k + 1, k + 1)));
    found = concat(found, vector(nullity - previous - #found, j, k));
    previous = nullity;
    k++);
  found;
}

\\ The partial multiplicities at 0. With k blocks, the rank grows by the number of them below k, zeros included.
ordersAtOrigin(P, r) =
{
  my(found = [], previous = 0, k = 0);
  while (#found < r,
    my(current = matrank(convolution(P, k + 1, k + 1)));
    found = concat(found, vector(current - previous - #found, j, k));
    previous = current;
    k++);
  positive(found);
}

\\ [re, im] to 50 digits. A part that is 0 comes out of polroots as noise, far below the root's size.
rootText(z) = [if (abs(part) <= abs(z) * 1e-250, "0", strprintf("%.49e", part)) | part <- [real(z), imag(z)]];

timesDividing(f, p) = my(k = 0); while (p % f == 0, p \= f; k++); k;

\\ [re, im, orders] for each root of these polynomials. Factoring first keeps the orders exact.
rootsWithOrders(polynomials) =
{
  my(product = vecprod(polynomials), found = List());
  if (degree(product) > 0,
    foreach(factor(product, I)[, 1], f,
      if (degree(f) == 0, next);
      my(orders = positive([timesDividing(f, p) | p <- polynomials]));
      foreach(polroots(f), z, listput(found, concat(rootText(z), [orders])))));
  Vec(found);
}

coefficientTexts(p) = vector(degree(p) + 1, k, Str(polcoef(p, k - 1, 's)));

\\ The infinite elementary divisors of the pencils behind rmzeros, rmzeros1, rmpoles and rmpoles1.
\\ A zero or pole of order k at infinity is a divisor of degree k + 1, and the rest have degree 1. Their number is the
\\ pencil's normal rank less the rank of its coefficient of s.
infiniteDivisors(R, r, iz, ip) =
{
  \\ The descriptor realization has D = Q(0), for the polynomial part Q. So the Jordan blocks of its nilpotent part
  \\ are the poles at infinity of s (Q - Q(0)).
  my(Q = matrix(#R~, #R, i, j, my(d = denominatorOf(R[i, j])); if (degree(d), (R[i, j] * d) \ d, R[i, j])));
  my(shifted = simplify('s * (Q - coefficient(Q, 0))));
  my(blocks = positive(smithMcMillan(shifted, 1, normalRank(shifted))[2]));
  my(padded = (orders, count) -> concat(ones(count - #orders), [k + 1 | k <- orders]));
  [padded(iz, r + #blocks), padded(iz, r - #ip), blocks, padded(ip, #R + #R~ - #ip)];
}

\\ [rank, rki, lki, iz, ip, nf, nfp, id, zeros, poles, Smith-McMillan form]
matrixStructure(R) =
{
  my(d = commonDenominator(R), P = simplify(R * d), r = normalRank(P));
  my([diagonal, atInfinity] = smithMcMillan(P, d, r), iz = positive(-atInfinity), ip = positive(atInfinity));
  my(dens = apply(denominatorOf, diagonal), nums = vector(r, k, simplify(diagonal[k] * dens[k])));
  my(nf = degree(vecprod(nums)), nfp = degree(vecprod(dens)), rki = rightIndices(P, r), lki = rightIndices(P~, r));
  \\ Minors gave one side and convolution matrices the other.
  if (nfp + vecsum(ip) != nf + vecsum(iz) + vecsum(rki) + vecsum(lki), error("the index sum theorem fails"));
  [r, rki, lki, iz, ip, nf, nfp, infiniteDivisors(R, r, iz, ip), rootsWithOrders(nums), rootsWithOrders(dens),
    vector(r, k, [coefficientTexts(nums[k]), coefficientTexts(dens[k])])];
}

\\ The gcd of the minors of order r, given its degree. A pencil has too many to list, but det(U P V) is a combination
\\ of them all (Cauchy-Binet). So a gcd of such determinants is a multiple of theirs, and equal once its degree is.
gcdOfMinors(P, r, wanted) =
{
  my(divisor = 0, mixing = (m, n) -> matrix(m, n, i, j, random(201) - 100));
  if (r == 0, return(1));
  for (attempt = 1, 20,
    divisor = gcd(divisor, matdet(mixing(r, #P~) * P * mixing(#P, r)));
    if (attempt > 1 && degree(divisor) == wanted, return(monic(divisor))));
  error("the index sum theorem fails");
}

\\ [nrank, rki, lki, id, nf, zeros] of M - sN.
pencilStructure(M, N) =
{
  my(P = M - 's * N, r = normalRank(P), rki = rightIndices(P, r), lki = rightIndices(P~, r));
  my(id = ordersAtOrigin(N - 's * M, r), nf = r - vecsum(id) - vecsum(rki) - vecsum(lki));
  [r, rki, lki, id, nf, rootsWithOrders([gcdOfMinors(P, r, nf)])];
}

\\ Each kind of input gives [the matrix's structure, the pencil's], with 0 for one that it does not have.
ofMatrix(R) = [matrixStructure(R), 0];
ofPencil(M, N) = [0, pencilStructure(M, N)];
ofSystem(A, B, C, D, E = matid(#A)) =
{
  [matrixStructure(C * matsolve('s * E - A, B) + D),
    pencilStructure(matconcat([A, B; C, D]), matconcat([E, 0 * B; 0 * C, 0 * D]))];
}
