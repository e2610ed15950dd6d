function result = ask_command(name, operands, options)
% Calls one function of the library. Its errors become errors, and its warnings warnings.
  request = to_json(struct('protocol', 1, 'call', name, 'operands', {operands}, 'options', options));
  reply = exchange(request);
  if isfield(reply, 'error')
    error(identifier(reply.error), '%s', reply.error.message);
  end
  for k = 1:numel(reply.warnings)
    warning(identifier(reply.warnings(k)), '%s', reply.warnings(k).message);
  end
  result = reply.result;
end

function id = identifier(problem)
  id = ['mcmillan:' strrep(problem.code, '-', '_')];
end

function reply = exchange(request)
  folder = tempname();
  [made, cause] = mkdir(folder);
  if ~made || ~isempty(cause)
    error('mcmillan:command', 'the folder %s could not be made: %s', folder, cause);
  end
  files = cellfun(@(name) fullfile(folder, name), {'request.json', 'reply.mat'}, 'UniformOutput', false);
  tidy = onCleanup(@() remove(folder, files));
  file = fopen(files{1}, 'w');
  fwrite(file, [unicode2native(request, 'UTF-8'), 10], 'uint8');
  fclose(file);
  [status, said] = run_command(files{:});
  if status ~= 0
    error('mcmillan:command', ['the mcmillan command did not run. It needs Node.js 20 or later. Run "npm ci" in a ' ...
          'clone of mcmillan; then run "npm link" there, or set the environment variable MCMILLAN to the ' ...
          'clone''s dist/cli.js.\n%s'], strtrim(said));
  end
  saved = load(files{2}, '-mat');
  reply = saved.reply;
end

function [status, said] = run_command(request, reply)
% The paths go through the environment, so that the shell never reads them as code.
  command = getenv('MCMILLAN');
  if isempty(command)
    command = 'mcmillan';
  end
  names = {'MCMILLAN_COMMAND', 'MCMILLAN_REQUEST', 'MCMILLAN_REPLY'};
  cellfun(@setenv, names, {command, request, reply});
  line = '"$MCMILLAN_COMMAND" serve --mat 2>&1 < "$MCMILLAN_REQUEST" > "$MCMILLAN_REPLY"';
  if ~isempty(regexp(command, '\.c?js$', 'once'))
    line = ['node ' line];
  end
  if ispc
    line = regexprep(line, '\$(\w+)', '%$1%');
  end
  [status, said] = system(line);
end

function remove(folder, files)
  for file = files(cellfun(@(path) exist(path, 'file') == 2, files))
    if is_octave()
      % Its delete would take brackets in the path for a pattern.
      unlink(file{1});
    else
      delete(file{1});
    end
  end
  rmdir(folder);
end
