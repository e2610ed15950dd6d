% Runs each script of a JSON list, and prints what it leaves in x: rows, columns, sample time, and the entries.
pkg load control
warning('off', 'all');

function x = left_by(script__)
  evalc(script__);
  x;
end

function [value, dt] = observed(x)
  dt = 0;
  if isa(x, 'lti')
    [a, b, c, d, e, dt] = dssdata(x);
    dt = dt*(dt ~= -2);
    x = c*(((0.3 + 1.7i)*e - a)\b) + d;
  end
  assert(ismatrix(x) && ndims(x) == 2 && (isnumeric(x) || islogical(x)));
  value = double(full(x));
end

scripts = jsondecode(fileread(argv(){1}));
for k = 1:numel(scripts)
  clear -global
  answer = 'fails';
  try
    x = left_by(scripts{k});
    answer = 'other';
    [value, dt] = observed(x);
    entries = reshape(value.', 1, []);
    answer = sprintf('%.17g ', size(value), dt, [real(entries); imag(entries)]);
  end
  printf('@ %s\n', answer);
  fflush(stdout);
end
