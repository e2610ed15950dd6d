function answer = is_text(value)
  answer = ischar(value) || (isa(value, 'string') && isscalar(value));
end
