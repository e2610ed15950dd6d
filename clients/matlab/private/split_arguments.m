function [model, options, given] = split_arguments(all)
% The model as the library takes it, the options as a struct, and the arguments that gave the model.
  if isempty(all)
    error('mcmillan:model', 'no model was given');
  end
  count = find([false, cellfun(@is_text, all(2:end)), true], 1) - 1;
  given = all(1:count);
  model = describe_model(given);
  options = struct();
  labels = [name_properties(), {'Ts'; 'dt'}];
  for k = count + 1:2:numel(all)
    if k == numel(all) || ~is_text(all{k}) || ~(isvarname(char(all{k})) || strcmp(all{k}, 'as'))
      error('mcmillan:option', 'expected pairs of an option''s name and its value after the model');
    end
    [name, value] = deal(char(all{k}), all{k + 1});
    label = labels(2, any(strcmpi(name, labels), 1));
    if any(strcmp(name, {'inputs', 'outputs'})) || (~isempty(label) && ~strcmp(label{1}, 'dt'))
      if islogical(value)
        value = find(value);
      end
      value = as_list(value);
    end
    if isempty(label)
      options.(name) = value;
    elseif ischar(model) || isobject(given{1}) || isfield(model, label{1})
      error('mcmillan:option', 'this model has its own %s; set it there', name);
    else
      model.(label{1}) = value;
    end
  end
end
