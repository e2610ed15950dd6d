function rows = mcmillan_modal_table(varargin)
%MCMILLAN_MODAL_TABLE Each mode's frequency and damping, and the states that take part in it.
%   ROWS = MCMILLAN_MODAL_TABLE(SYS) is a struct array by rising frequency, with the fields pole,
%   naturalFrequency, damping, residue, controllable, observable and participation.
%   The models and options are those of MCMILLAN.
%
%   See also MCMILLAN.
  [model, options] = split_arguments(varargin);
  rows = ask_command('modalTable', {model}, options);
end
