function result = mcmillan_verify(varargin)
%MCMILLAN_VERIFY Judges another tool's poles, zeros or minimal model.
%   R = MCMILLAN_VERIFY(SYS, 'zeros', Z, 'poles', P, 'reduced', SYSR) says in R.ok whether all is right, and
%   lists what is missing and what is spurious. Without an output, it prints that.
%   'rank' and 'degree' may be claimed too. With 'invariant', true the roots may include hidden modes,
%   as those of tzero and eig do. 'agree' is the number of digits that must agree.
%
%   See also MCMILLAN.
  [model, options] = split_arguments(varargin);
  claim = struct();
  for name = intersect({'poles', 'zeros', 'rank', 'degree', 'reduced'}, fieldnames(options)')
    value = options.(name{1});
    options = rmfield(options, name{1});
    if strcmp(name{1}, 'reduced')
      value = describe_model({value});
    elseif any(strcmp(name{1}, {'poles', 'zeros'}))
      value = as_list(value);
    end
    claim.(name{1}) = value;
  end
  found = ask_command('verify', {model, claim}, options);
  if nargout > 0
    result = found;
  else
    fprintf('%s\n', found.text);
  end
end
