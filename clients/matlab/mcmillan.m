function result = mcmillan(varargin)
%MCMILLAN Poles, zeros, stability, hidden modes and structure of a linear model.
%   R = MCMILLAN(SYS) analyses an ss, dss, tf or zpk model, text such as '1/(s+1)',
%   or a struct with the model's matrices. Without an output, it prints the summary.
%
%   R = MCMILLAN(A, B, C, D), MCMILLAN(A, B, C, D, E) and MCMILLAN(NUM, DEN) take arrays.
%   Add 'Ts', 'InputName', 'OutputName' or 'StateName' as for ss.
%
%   R = MCMILLAN(..., NAME, VALUE) gives the library's options, such as
%     'inputs', 'outputs'   the channels to keep: numbers from 1, or names
%     'rtol'                use floating point with this tolerance
%     'arithmetic'          'exact', 'guided' or 'float'
%
%   R.poles and R.zeros are columns, repeated by multiplicity.
%
%   The work is done by the mcmillan command, which must be on the system's path
%   or be named in the environment variable MCMILLAN.
%
%   See also MCMILLAN_MINREAL, MCMILLAN_MODAL_TABLE, MCMILLAN_VERIFY, MCMILLAN_CALL.
  [model, options] = split_arguments(varargin);
  found = ask_command('summarize', {model}, options);
  if nargout > 0
    result = found;
  else
    fprintf('%s\n', found.text);
  end
end
