function text = to_json(value)
% The command's JSON, in which every double keeps its bits. A cell is a list, and an array a matrix or a scalar.
  if is_text(value)
    text = quoted(char(value));
  elseif isstruct(value) && isscalar(value)
    members = cellfun(@(name) [quoted(name) ':' to_json(value.(name))], fieldnames(value)', 'UniformOutput', false);
    text = ['{' strjoin(members, ',') '}'];
  elseif iscell(value)
    text = ['[' strjoin(cellfun(@to_json, value(:)', 'UniformOutput', false), ',') ']'];
  elseif islogical(value) && isscalar(value)
    text = mat2str(full(value));
  elseif (isnumeric(value) || islogical(value)) && ismatrix(value)
    text = array(value);
  else
    error('mcmillan:model', 'expected numbers, a matrix or text, but found a %s of size %s', ...
          class(value), mat2str(size(value)));
  end
end

function text = quoted(value)
  pieces = num2cell(value(:)');
  special = double(value(:)') < 32 | value(:)' == '"' | value(:)' == '\';
  pieces(special) = cellfun(@(c) sprintf('\\u%04x', double(c)), pieces(special), 'UniformOutput', false);
  text = ['"' pieces{:} '"'];
end

function text = array(value)
  if isinteger(value) && any(abs(value(:)) > flintmax)
    error('mcmillan:model', 'a whole number is too long for a double; give the model as text');
  end
  [shape, positions] = deal(sprintf('%d,%d', size(value)), '');
  if isscalar(value)
    shape = '';
  elseif issparse(value)
    [i, j, entries] = find(value);
    positions = [',"at":' hex((i - 1) * size(value, 2) + j - 1)];
    value = entries;
  end
  value = value.';
  imaginary = '';
  if ~isreal(value)
    imaginary = [',"im":' hex(imag(value))];
  end
  text = ['{"$array":{"shape":[' shape '],"re":' hex(real(value)) imaginary positions '}}'];
end

function text = hex(values)
  text = ['"' reshape(num2hex(double(full(values(:))))', 1, []) '"'];
end
