export const head =
  "import numpy as np\nimport scipy.linalg as la\nimport sympy as sp\nimport control as ct\nimport math, copy\nfrom scipy import signal\n";
export const command = (driver, cases) => [process.env.PYTHON ?? "python3", driver, cases];
export const driver = "driver.py";

export const numbers = {
  operands: `3 ¦ -2.5 ¦ 1+2j ¦ True ¦ [1, 2] ¦ [3., -1., 2.] ¦ (2, 5) ¦ [[1, 2], [3, 5]] ¦ range(2) ¦ [4]
    np.array([1, 2]) ¦ np.array([0., 4., -1.5]) ¦ np.array([[2., 1.], [3., 5.]]) ¦ np.array([[1, 2, 3], [4, 6, 5]])
    np.array([[1., 3.]]) ¦ np.array([[2.], [7.]]) ¦ np.array([[4.]]) ¦ np.array([1j, 2]) ¦ np.matrix([[4., 5.], [0., 9.]])
    np.matrix([1, 2]) ¦ sp.Matrix([[4, 5], [0, 9]]) ¦ sp.Matrix([1, 3]) ¦ np.poly1d([1, 9, 14]) ¦ np.array([True, False])
    np.array([[True, False], [True, True]]) ¦ [True, True]`,
  unary: `-$1 ¦ $1.T ¦ $1.I ¦ $1.real ¦ $1.shape ¦ $1.size ¦ $1.c ¦ $1**2 ¦ $1**-1 ¦ $1**0.5 ¦ 2**$1 ¦ 2*$1 ¦ $1/2 ¦ 1/$1 ¦ $1 + 1 ¦ $1//2 ¦ $1 % 2
    $1[0] ¦ $1[-1] ¦ $1[1:] ¦ $1[::-1] ¦ $1[0, 1] ¦ $1[:, 0] ¦ $1[0, :] ¦ $1[[1, 0]] ¦ $1[:1, 1:] ¦ $1[[0], :] ¦ $1[0][0] ¦ $1[:] ¦ $1[(0, 1)]
    $1[range(2), range(2)] ¦ $1[:, [1]] ¦ $1(2) ¦ len($1) ¦ list($1) ¦ sum($1) ¦ max($1) ¦ abs($1) ¦ int($1) ¦ float($1) ¦ round($1) ¦ pow($1, 2)
    list(reversed($1)) ¦ [2*v for v in $1] ¦ 1 if $1 else 2 ¦ $1 or 7 ¦ not $1 ¦ $1 == 3 ¦ $1 > 1 ¦ 2 in $1 ¦ complex($1) ¦ copy.deepcopy($1)
    $1.copy() ¦ $1.tolist() ¦ $1.flatten() ¦ $1.ravel() ¦ $1.squeeze() ¦ $1.reshape(-1, 1) ¦ $1.reshape(-1) ¦ $1.transpose() ¦ $1.conj() ¦ $1.conjugate()
    $1.astype(int) ¦ $1.astype(float) ¦ $1.astype(bool) ¦ $1.item() ¦ $1.inv() ¦ $1.det() ¦ np.array($1) ¦ np.asarray($1) ¦ np.matrix($1) ¦ np.array($1, dtype=int)
    np.array([$1]) ¦ np.array([$1, $1]) ¦ np.atleast_2d($1) ¦ np.diag($1) ¦ np.diag($1, 1) ¦ np.zeros_like($1) ¦ np.ones_like($1) ¦ np.ones($1) ¦ np.eye($1)
    np.transpose($1) ¦ np.ravel($1) ¦ np.squeeze($1) ¦ np.flip($1) ¦ np.flipud($1) ¦ np.fliplr($1) ¦ np.shape($1) ¦ np.size($1) ¦ np.sum($1) ¦ np.prod($1)
    np.max($1) ¦ np.min($1) ¦ np.square($1) ¦ np.sqrt($1) ¦ np.exp($1) ¦ np.log($1) ¦ np.sin($1) ¦ np.abs($1) ¦ np.sign($1) ¦ np.floor($1) ¦ np.round($1) ¦ np.imag($1)
    np.conj($1) ¦ np.angle($1) ¦ np.copy($1) ¦ np.float64($1) ¦ np.arange($1) ¦ np.linspace(0, $1, 3) ¦ np.logspace(0, $1, 2) ¦ np.poly($1) ¦ np.polyder($1) ¦ np.poly1d($1)
    np.poly(np.roots($1)) ¦ np.linalg.inv($1) ¦ np.linalg.det($1) ¦ np.linalg.norm($1) ¦ np.linalg.matrix_rank($1) ¦ np.linalg.matrix_power($1, 2)
    la.inv($1) ¦ la.expm($1) ¦ math.sqrt($1) ¦ math.floor($1) ¦ sp.Matrix($1) ¦ sp.sqrt($1) ¦ sp.exp($1) ¦ sp.Abs($1) ¦ sp.diag($1) ¦ sp.eye($1) ¦ sp.transpose($1) ¦ sp.simplify($1)`,
  binary: `$1 + $2 ¦ $1 - $2 ¦ $1 * $2 ¦ $1 / $2 ¦ $1 @ $2 ¦ $1 ** $2 ¦ $1 % $2 ¦ $1[$2] ¦ [$1, $2] ¦ $1.dot($2) ¦ np.dot($1, $2) ¦ np.multiply($1, $2) ¦ np.outer($1, $2)
    np.kron($1, $2) ¦ np.hstack([$1, $2]) ¦ np.vstack(($1, $2)) ¦ np.column_stack([$1, $2]) ¦ np.concatenate([$1, $2]) ¦ np.concatenate([$1, $2], axis=1)
    np.append($1, $2) ¦ np.block([$1, $2]) ¦ np.block([[$1], [$2]]) ¦ np.bmat([[$1, $2]]) ¦ la.block_diag($1, $2) ¦ np.linalg.solve($1, $2) ¦ np.convolve($1, $2)
    np.polymul($1, $2) ¦ np.polyadd($1, $2) ¦ np.polyval($1, $2) ¦ np.power($1, $2) ¦ np.mod($1, $2) ¦ np.arctan2($1, $2) ¦ max($1, $2) ¦ sp.diag($1, $2) ¦ sp.Matrix([$1, $2])
    ct.tf($1, $2) ¦ signal.lti($1, $2) ¦ ct.zpk($1, $2, 2) ¦ ct.ctrb($1, $2) ¦ ct.obsv($1, $2) ¦ ct.ss([[-1, 0], [1, -2]], $1, $2, 0)`,
};

export const models = {
  operands: `2 ¦ np.array([[1., 2.], [0., 3.]]) ¦ np.array([1., 2.]) ¦ ct.tf([2, 1], [3, 4, 5]) ¦ ct.tf('s') + 2 ¦ ct.zpk([-1], [-2, -3], 4) ¦ ct.ss(-1, 2, 3, 4) ¦ ct.tf(1, [2, -1], 0.5)
    ct.tf([[[1], [2]], [[3], [1, 0]]], [[[1, 1], [1, 2]], [[1], [1, 4]]]) ¦ ct.ss([[-1, 1], [0, -2]], np.eye(2), [[1, 2], [0, 1]], np.eye(2)) ¦ ct.tf(3, 1)
    ct.ss(-2, [[1, 2]], 1, [[0, 1]]) ¦ signal.lti([2, 1], [2, 3, 1]) ¦ signal.StateSpace(-1, 2, 3, 0) ¦ signal.dlti([1], [1, 0.5])`,
  unary: `-$1 ¦ 1/$1 ¦ $1**2 ¦ $1**-1 ¦ $1**0 ¦ $1 + 1 ¦ 1 - $1 ¦ $1[0, 1] ¦ $1[0, :] ¦ $1(2) ¦ $1.A ¦ $1.D ¦ $1.dt ¦ $1.num[0][0] ¦ $1.den[0][0] ¦ $1.den ¦ $1.nstates
    ct.tf($1) ¦ ct.ss($1) ¦ ct.minreal($1, verbose=False) ¦ ct.feedback($1) ¦ $1.feedback(2, 1) ¦ ct.dcgain($1) ¦ ct.evalfr($1, 2) ¦ ct.c2d($1, 0.5) ¦ ct.c2d($1, 0.5, 'foh')
    $1.sample(0.5, 'tustin') ¦ ct.c2d($1, 0.5, 'backward_diff') ¦ np.poly($1.poles()) ¦ np.poly(ct.zeros($1)) ¦ ct.ssdata($1)[1] ¦ $1.to_ss() ¦ $1.to_tf().num ¦ $1.to_discrete(0.5)`,
  binary: `$1 + $2 ¦ $1 - $2 ¦ $1 * $2 ¦ $1 / $2 ¦ ct.series($1, $2) ¦ ct.parallel($1, $2) ¦ ct.feedback($1, $2) ¦ ct.append($1, $2) ¦ ct.combine_tf([[$1, $2]])`,
};

export const arrays = `np.array([[2., 1.], [3., 5.]]) ¦ np.array([[2, 1], [3, 5]]) ¦ np.array([4., 1.]) ¦ [4., 1.] ¦ [[2., 1.], [3., 5.]] ¦ np.matrix([[2., 1.], [3., 5.]]) ¦ sp.Matrix([[2, 1], [3, 5]]) ¦ np.poly1d([4., 1.]) ¦ np.array([True, False])`;

export const aliases = `b = a ¦ b = a.T ¦ b = a[0] ¦ b = a[:] ¦ b = a[::-1] ¦ b = a.copy() ¦ b = list(a) ¦ b = np.array(a) ¦ b = np.asarray(a) ¦ b = np.asmatrix(a) ¦ b = a.reshape(-1) ¦ b = a.ravel() ¦ b = np.squeeze(a)
  b = np.flip(a) ¦ b = np.atleast_2d(a) ¦ b = a.real ¦ b = np.real(a) ¦ b = a.conj() ¦ b = +a ¦ b = a*1 ¦ b = a.view() ¦ b = a.flat ¦ b = a.A ¦ b = np.diag(a) ¦ b = np.split(a, 2)[0] ¦ b = np.swapaxes(a, 0, -1)
  b = a.astype(float) ¦ b = a.flatten() ¦ b = a.T.copy() ¦ b = np.asarray(a, dtype=float) ¦ b = a[[0, 1]] ¦ b = a.tolist() ¦ b = np.diag(np.diag(a)) ¦ b = np.copy(a) ¦ b = max([a])
  b = np.array(a, copy=False) ¦ b = a.astype(float, copy=False) ¦ b = np.linalg.matrix_power(a, 1) ¦ b = copy.copy(a) ¦ b = copy.deepcopy(a) ¦ b = a.c ¦ b = np.poly1d(a) ¦ b = np.float64(a)
  d = {'k': a}⏎b = d['k'] ¦ d = [a, a]⏎b = d[1] ¦ d = {1: a}⏎b = d[1] ¦ d = dict(k=a)⏎b = d.get('k') ¦ b, c = a ¦ for b in a: pass ¦ b = (lambda v: v)(a) ¦ b = next(iter([a])) ¦ b = a if len(str(a)) > 1 else 0
  g = ct.ss(a, [[1], [1]], [[1, 0]], 0)⏎b = g.A⏎a = g ¦ b = signal.StateSpace(a, [[1], [1]], [[1, 0]], 0) ¦ b = ct.ss(a, [[1], [1]], [[1, 0]], 0) ¦ b = ct.tf(a, [1, 2, 3])
  g = ct.tf(a, [1, 2, 3])⏎b = g.num[0][0]⏎a = g ¦ g = signal.lti([1], a)⏎b = g.den⏎a = g ¦ b = [a, a] ¦ b = [a]*2 ¦ d = []⏎d.append(a)⏎b = d.pop()`;

export const mutations = `$1[0] = 7 ¦ $1[0] = 0.5 ¦ $1[0, 1] = 7 ¦ $1[0][1] = 7 ¦ $1[:] = 7 ¦ $1[0] *= 2 ¦ $1 *= 2 ¦ $1 += $1 ¦ $1[range(2), range(2)] = [7, 8] ¦ $1[[0, 1], [1, 0]] += 1 ¦ $1[$1 > 2] = 0 ¦ $1.T[0] = 7
  $1.sort() ¦ $1.fill(7) ¦ $1.append(7) ¦ $1.reverse() ¦ $1[0].sort() ¦ $1[0].append(7) ¦ $1.shape = (-1, 1) ¦ $1.flat[0] = 7 ¦ del $1[0] ¦ $1.__imul__(2) ¦ $1.row_swap(0, 1) ¦ $1.zip_row_op(0, 1, lambda v, w: v + w)
  np.multiply($1, 3, $1) ¦ r = np.negative($1, $1) ¦ np.add($1, 1, out=$1) ¦ np.add.at($1, 0, 1) ¦ np.fill_diagonal($1, 7) ¦ np.clip($1, 0, 2, $1) ¦ $1.clip(0, 2, $1) ¦ np.put_along_axis($1, np.array([0]), 7, None)
  np.asarray($1)[0] = 7 ¦ $1.ravel()[0] = 7 ¦ e = {'k': $1}⏎e['k'] *= 3 ¦ e = [$1]⏎e[0] += $1 ¦ for r in $1: r *= 2 ¦ for r in [$1]: r[0] = 7 ¦ def f(v): v[0] = 7⏎f($1) ¦ def f(v):⏎    w = v⏎    w[0] = len(str(v)[:1])⏎f($1)
  if len(str($1)) > 1:⏎    r = $1⏎    r[0] = 7 ¦ r = [v.sort() for v in [$1]] ¦ list(map(lambda v: v.fill(7), [$1])) ¦ f = $1.sort⏎f() ¦ import operator⏎r = operator.imul($1, 2) ¦ print($1, file=None, end='') if False else np.sort($1)`;

export const programs = `ct.set_defaults('control', default_dt=0.1)⏎x = ct.tf([1], [1, 2]) ¦ ct.config.defaults['control.default_dt'] = True⏎x = ct.ss(1, 2, 3, 4)
  ct.config.defaults.update({'control.default_dt': 0.5})⏎x = ct.tf(1, [1, 2]) ¦ ct.set_defaults('freqplot', dB=True)⏎x = ct.tf(1, [1, 2]) ¦ ct.use_matlab_defaults()⏎x = ct.tf(1, [1, 2])
  np.pi, k = np.pi, 2⏎x = k ¦ x = 1⏎for k in []: x = 2⏎else: x = 3 ¦ x = 1⏎for k in [1]: break⏎else: x = 3 ¦ x = 0⏎while x < 2: x += 1⏎else: x = 9 ¦ x = 1⏎(x := 2) ¦ x = 1⏎exec('x = 2') ¦ x = 1⏎globals()['x'] = 2 ¦ x = 1⏎vars()['x'] = 2
  x = 1⏎globals().update(x=2) ¦ def f(v=[]):⏎    v.append(1)⏎    return len(v)⏎f()⏎x = f() ¦ f = [lambda: k for k in range(3)]⏎x = f[0]() ¦ g = (k for k in range(3))⏎sum(g)⏎x = sum(g) ¦ z = zip([1], [2])⏎list(z)⏎x = len(list(z))
  k = 1⏎g = (k*v for v in [1, 2])⏎k = 3⏎x = list(g) ¦ x = np.array([2**62])*4 ¦ x = np.array([100], dtype=np.int8)*2 ¦ x = np.float32(16777216) + 1 ¦ x = np.arange(3)/2 ¦ x = int(-2.5) ¦ x = 7 // -2 ¦ x = 0.1*3 == 0.3
  x = np.eye(2, k=1) ¦ x = np.eye(3, 3, 1) ¦ x = np.linspace(0, 1, 2, False) ¦ x = np.zeros((2, 2), int)⏎x[0, 0] = 1.5 ¦ x = np.array([1, 2])⏎k = 0.5*2⏎x[0] = k/4 ¦ x = np.array([1., 2.])⏎x = x.astype(int)⏎x[0] = 0.5 ¦ x = np.array([1, 2])*int(2.0)⏎x[0] = 0.5
  class P:⏎    k = 1⏎p = P()⏎P.k = 2⏎x = p.k ¦ class P:⏎    v = [1]⏎p = P()⏎q = P()⏎p.v.append(2)⏎x = q.v ¦ class P:⏎    def __init__(self): self.k = 1⏎    def __setattr__(self, n, v): self.__dict__[n] = 2*v⏎x = P().k
  class P:⏎    def __init__(self): self.k = 1⏎class Q(P):⏎    k = 3⏎x = Q().k ¦ x = 1⏎try:⏎    x = 1/0⏎except Exception:⏎    x = 2 ¦ x = 1⏎def f():⏎    yield 1⏎    global x⏎    x = 2⏎f() ¦ x, *r = [1, 2, 3] ¦ x = [1, 2]⏎x[0], x[1] = x[1], x[0]
  a = b = [1]⏎a = a + [2]⏎x = b ¦ a = (1, 2)⏎b = a⏎a += (3,)⏎x = b ¦ a = [[0]*2]*2⏎a[0][0] = 1⏎x = a ¦ x = 1 is 1.0 ¦ a = [1]⏎x = a is a ¦ x = 'a' 'b' == 'a' ¦ k = 2⏎x = f'{k}' == '2' ¦ x = sum([1, 2], 3) ¦ x = round(2.567, 1) ¦ x = math.log(8, 2)
  g = ct.tf(1, [1, 2])⏎h = g⏎h.dt = 0.5⏎x = g ¦ g = ct.ss(-1, 1, 1, 0)⏎g.A[0, 0] = -3⏎x = g ¦ g = ct.tf(1, [1, 2])⏎g.den[0][0][1] = 5⏎x = g ¦ g = ct.tf(1, [1, 2])⏎h = g⏎h *= 2⏎x = g ¦ x = ct.tf(*ct.pade(2, 3)) ¦ x = ct.tf(*ct.pade(2, 3, 1))
  x = signal.cont2discrete(([1], [1, 2]), 0.5)[0] ¦ x = signal.tf2ss([1, 3], [2, 4, 6])[2] ¦ x = signal.ss2tf(-1, 2, 3, 4)[0] ¦ x = signal.zpk2tf([1], [2, 3], 4)[0] ¦ x = sp.Rational(1, 2) + sp.S(1)/3 ¦ x = sp.ones(2) ¦ x = sp.Matrix(2, 1, [1, 2])`;
