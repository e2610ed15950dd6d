function varargout = mcmillan_minreal(varargin)
%MCMILLAN_MINREAL The model without what cancels, as a model of the kind that was given.
%   SYSR = MCMILLAN_MINREAL(SYS) keeps the sample time and the names of the signals.
%   [A, B, C, D] = MCMILLAN_MINREAL(A, B, C, D), the same with E, and
%   [NUM, DEN] = MCMILLAN_MINREAL(NUM, DEN) take and give arrays.
%   Text and structs give a struct. The options are those of MCMILLAN.
%
%   See also MCMILLAN.
  [model, options, given] = split_arguments(varargin);
  reduced = ask_command('reduceModel', {model}, options);
  if isfield(reduced, 'A')
    [names, parts] = deal({'A', 'B', 'C', 'D', 'E'}, matrices(reduced));
  else
    [names, parts] = deal({'num', 'den'}, {descending(reduced.N), descending(reduced.D)});
  end
  if numel(given) == 2 && ~iscell(given{1}) && isscalar(parts{1})
    varargout = [parts{:}];
  elseif numel(given) > 1
    varargout = parts(1:numel(given));
  elseif isobject(given{1})
    varargout = {like(given{1}, parts, reduced)};
  else
    result = cell2struct(parts, names, 2);
    for label = intersect({'dt', 'inputNames', 'outputNames', 'stateNames'}, fieldnames(reduced)')
      result.(label{1}) = reduced.(label{1});
    end
    varargout = {result};
  end
end

function parts = matrices(reduced)
% An empty matrix has lost its size on the way.
  n = reduced.order;
  [p, m] = size(reduced.D);
  m = max(m, size(reduced.B, 2));
  parts = {reshape(reduced.A, n, n), reshape(reduced.B, n, m), reshape(reduced.C, p, n), ...
           reshape(reduced.D, p, m), reshape(reduced.E, n, n)};
end

function table = descending(rows)
% The library's coefficients ascend, and it lists the entries row by row.
  table = cell(numel(rows), 0);
  for i = 1:numel(rows)
    for j = 1:numel(rows{i})
      table{i, j} = fliplr([reshape(rows{i}{j}, 1, []), zeros(1, isempty(rows{i}{j}))]);
    end
  end
end

function sys = like(given, parts, reduced)
  time = {};
  if isfield(reduced, 'dt')
    time = {reduced.dt};
  end
  if numel(parts) == 2
    sys = tf(parts{:}, time{:});
  elseif isequal(parts{5}, eye(reduced.order))
    sys = ss(parts{1:4}, time{:});
  else
    sys = dss(parts{:}, time{:});
  end
  if isa(given, 'zpk')
    sys = zpk(sys);
  end
  for label = name_properties()
    if isfield(reduced, label{2})
      sys = set_property(sys, label{1}, reduced.(label{2}));
    end
  end
  if ~is_octave()
    sys.TimeUnit = given.TimeUnit;
  end
end

function sys = set_property(sys, name, value)
  sys = subsasgn(sys, substruct('.', name), value);
end
