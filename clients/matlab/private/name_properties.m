function pairs = name_properties()
% Each column is a property of a model, and the library's name for it.
  pairs = {'InputName', 'OutputName', 'StateName'; 'inputNames', 'outputNames', 'stateNames'};
end
