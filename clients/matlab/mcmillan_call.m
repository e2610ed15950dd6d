function result = mcmillan_call(name, sys, varargin)
%MCMILLAN_CALL Any function of the library that takes a model.
%   R = MCMILLAN_CALL('rmzeros', SYS, NAME, VALUE, ...) gives the result of rmzeros.
%   An operand that is no text may follow the model: MCMILLAN_CALL('rmeval', SYS, 2i).
%
%   See also MCMILLAN.
  count = find([cellfun(@is_text, varargin), true], 1) - 1;
  [model, options] = split_arguments([{sys}, varargin(count + 1:end)]);
  result = ask_command(name, [{model}, varargin(1:count)], options);
end
