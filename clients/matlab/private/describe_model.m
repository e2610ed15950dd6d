function model = describe_model(given)
% One model, or its arrays one by one, as the text or the struct that the library takes.
  first = given{1};
  if numel(given) == 2
    model = quotient(given{:});
  elseif any(numel(given) == 3:5)
    model = from_matrices(given);
  elseif numel(given) == 1 && is_text(first)
    model = char(first);
  elseif numel(given) == 1 && isstruct(first) && isscalar(first)
    model = from_struct(first);
  elseif numel(given) == 1 && isobject(first)
    model = from_object(first);
  else
    error('mcmillan:model', 'expected a linear model, A, B, C and D, num and den, a struct or text');
  end
end

function model = from_matrices(given)
  names = {'A', 'B', 'C', 'D', 'E'};
  if numel(given) == 5 && isscalar(given{5}) && ~isscalar(given{1})
    error('mcmillan:model', 'the fifth array is the matrix E; give a sample time as ''Ts'', value');
  end
  model = cell2struct(given, names(1:numel(given)), 2);
end

function model = quotient(num, den)
  model = struct('num', {polynomials(num)}, 'den', {polynomials(den)});
end

function lists = polynomials(given)
% One row of coefficients, or a cell array of them.
  if iscell(given)
    lists = cell(1, size(given, 1));
    for i = 1:size(given, 1)
      lists{i} = cellfun(@as_list, given(i, :), 'UniformOutput', false);
    end
  else
    lists = as_list(given);
  end
end

function model = from_struct(model)
  for name = intersect({'num', 'den'}, fieldnames(model)')
    model.(name{1}) = polynomials(model.(name{1}));
  end
end

function model = from_object(sys)
  if ~isa(sys, 'lti') && ~isa(sys, 'DynamicSystem') || isa(sys, 'frd') || ndims(sys) > 2
    error('mcmillan:model', 'expected one linear model with a transfer matrix, but found a %s', class(sys));
  end
  if ~is_octave() && hasdelay(sys)
    error('mcmillan:not_rational', 'the model has a delay; replace it with pade, or with absorbDelay if it is sampled');
  end
  % Octave marks a plain gain, which has no time of its own, with -2.
  dt = get(sys, 'Ts');
  dt = dt * (dt ~= -2);
  labels = name_properties();
  if isa(sys, 'zpk')
    model = struct('R', {factored(sys, dt)});
  elseif isa(sys, 'tf')
    [num, den] = tfdata(sys);
    model = quotient(num, den);
  else
    model = state_space(sys);
  end
  model.dt = dt;
  for label = labels(:, 1:2 + isa(sys, 'ss'))
    names = get(sys, label{1});
    if ~all(cellfun(@isempty, names))
      model.(label{2}) = as_list(names);
    end
  end
end

function model = state_space(sys)
  parts = cell(1, 5);
  if isa(sys, 'sparss') || isa(sys, 'mechss')
    [parts{:}] = sparssdata(sys);
  else
    [parts{:}] = dssdata(sys);
  end
  model = from_matrices(parts);
end

function rows = factored(sys, dt)
% Text keeps the factors, so that the library multiplies them without rounding.
  [z, p, k] = zpkdata(sys);
  variable = char('s' + ('z' - 's') * (dt ~= 0));
  number = @(x) sprintf('((%s) + (%s)*1i)', shortest(real(x)), shortest(imag(x)));
  product = @(roots) strjoin([{'1'}, cellfun(@(x) ['(' variable ' - ' number(x) ')'], as_list(roots), ...
                                             'UniformOutput', false)], '*');
  rows = cell(1, size(k, 1));
  for i = 1:size(k, 1)
    rows{i} = arrayfun(@(j) [number(k(i, j)) '*' product(z{i, j}) '/(' product(p{i, j}) ')'], 1:size(k, 2), ...
                       'UniformOutput', false);
  end
end

function text = shortest(x)
  for digits = 15:17
    text = sprintf('%.*g', digits, x);
    if str2double(text) == x
      return
    end
  end
end
