% The MATLAB client, run by Octave against its control package.
pkg load control
warning('error', 'mcmillan:unused_option');

function problem = failure(attempt)
  try
    attempt();
  catch problem
    return
  end
  error('it did not fail');
end

% The mode at -3 is uncontrollable.
A = diag([-1 -2 -3]); B = [1; 1; 0]; C = [1 1 1]; D = 0;
num = conv([2 3], [1 3]); den = poly([-1 -2 -3]);
kinds = {{ss(A, B, C, D)}, {tf(num, den)}, {dss(2*A, 2*B, C, D, 2*eye(3))}, {A, B, C, D}, {A, B, C}, ...
         {sparse(2*A), 2*B, sparse(C), D, 2*speye(3)}, {num, den}, {{num}, {den}}, {single(A), int8(B), C > 0, D}, ...
         {struct('A', A, 'B', B, 'C', C)}, {struct('num', num, 'den', den)}, {'(2*s + 3)/((s + 1)*(s + 2))'}};
for kind = kinds
  given = kind{1};
  reduced = cell(size(given));
  [reduced{:}] = mcmillan_minreal(given{:});
  for r = {mcmillan(given{:}), mcmillan(reduced{:})}
    assert(r{1}.poles, [-2; -1]);
    assert(r{1}.zeros, -1.5);
    assert(isempty(r{1}.warnings));
  end
  assert(~isfield(r{1}, 'cancelledStates') || r{1}.cancelledStates == 0);
  assert(~isobject(given{1}) || strcmp(class(given{1}), class(reduced{1})));
end
assert(strfind(evalc('mcmillan(A, B, C, D)'), 'McMillan degree 2'));
assert(mcmillan_call('rmeval', tf(num, den), 1i), (2i + 3)/(1i + 1)/(1i + 2), 1e-15);

r = mcmillan(diag([-1 2]), [1; 0], [1 1], 0);
assert({r.stability.internal, r.stability.stabilizable, r.hidden.uncontrollable}, {'unstable', false, 2});

modes = mcmillan_modal_table(A, B, C, D);
assert({[modes.naturalFrequency], [modes.controllable], modes(3).participation(1).state}, {1:3, [true true false], 3});

G = ss(A, B, C, D);
assert(mcmillan_verify(G, 'poles', eig(A), 'zeros', [zero(G); Inf], 'invariant', true).ok);
assert(mcmillan_verify(G, 'reduced', minreal(G), 'degree', 2).ok);
r = mcmillan_verify(G, 'poles', [-1 -3]);
assert({r.ok, r.poles.missing, r.poles.spurious.cause}, {false, -2, 'hidden mode'});

% Sample times, channels and names
odd = sprintf('it''s "é" \\ $(echo), %%s\t');
plant = ss(A, eye(3), [1 2 0; 0 3 4], 0, 0.1, 'InputName', {'flap', odd, 'trim'}, 'OutputName', {'a', 'b'});
assert(mcmillan(plant).discrete && mcmillan(A, B, C, D, 'Ts', -1).discrete && ~mcmillan(tf(2)).discrete);
assert(mcmillan(plant, 'inputs', 3).poles, -3);
assert(mcmillan(A, eye(3), C, 0, 'InputName', {'u', 'v', 'w'}, 'inputs', [false true false]).poles, -2);
small = mcmillan_minreal(plant, 'inputs', odd, 'outputs', {'b', 1});
assert({small.InputName, small.OutputName, small.Ts, small.a}, {{odd}, {'b'; 'a'}, 0.1, -2});
assert(freqresp(small, 1), freqresp(plant([2 1], 2), 1), 1e-14);
entries = tf({[1 1], 2, 1; 0, [1 0], 3}, {[1 3 2], [1 5], 1; 1, [1 4], [1 1]});
assert(freqresp(mcmillan_minreal(entries), 2), freqresp(entries, 2), 1e-14);
assert(mcmillan_minreal(ss(A, zeros(3, 2), C, [4 5])).d, [4 5]);

% Every bit
randn('state', 1);
for imaginary = [0, 1i]
  given = cellfun(@(shape) randn(shape) + imaginary*randn(shape), {[4 4], [4 2], [3 4], [3 2]}, 'UniformOutput', false);
  back = cell(1, 4);
  [back{:}] = mcmillan_minreal(given{:});
  assert(isequal(back, given));
end

% Errors and warnings
problem = failure(@() mcmillan(A, B(1:2), C, D));
assert(problem.identifier, 'mcmillan:shape');
assert(strfind(problem.message, 'B is 2×1, but must be 3×1'));
assert(strfind(failure(@() mcmillan(plant, 'inputs', 4)).message, 'no input 4; the inputs are 1 "flap"'));
assert(strfind(failure(@() mcmillan(NaN, 1, 1, 0)).message, 'NaN'));
assert(failure(@() mcmillan(plant, 'leastOrder', true)).identifier, 'mcmillan:unused_option');
assert(failure(@() mcmillan(A, B, C, D, 0.1)).identifier, 'mcmillan:model');
assert(failure(@() mcmillan(frd(1, 1))).identifier, 'mcmillan:model');
assert(failure(@() mcmillan(plant, 'rtol')).identifier, 'mcmillan:option');
assert(failure(@() mcmillan(plant, 'Ts', 1)).identifier, 'mcmillan:option');
setenv('MCMILLAN', 'not there; touch made');
assert(strfind(failure(@() mcmillan(plant)).message, 'Node.js 20'));
disp('passed');
