function list = as_list(value)
% A cell is written as a list, also where it has one item or none.
  if iscell(value)
    list = value(:)';
  elseif ischar(value) || isa(value, 'string')
    list = reshape(cellstr(value), 1, []);
  elseif isvector(value) || isempty(value)
    list = num2cell(reshape(full(value), 1, []));
  else
    error('mcmillan:shape', 'expected a vector, but found a matrix');
  end
end
